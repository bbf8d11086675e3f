/**
 * Static general equilibrium models, declared as nested CES and CET trees. Start at {@link
 * org.dgep.cge.Economy}. This package is part of the supported API.
 */
@NullMarked
package org.dgep.cge;

import org.jspecify.annotations.NullMarked;
