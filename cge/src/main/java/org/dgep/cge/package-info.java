/**
 * The supported API for equilibrium models of nested CES and CET trees: start at {@link
 * org.dgep.cge.Economy}. Uses {@code stacking}.
 */
@NullMarked
package org.dgep.cge;

import org.jspecify.annotations.NullMarked;
