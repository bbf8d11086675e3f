/**
 * The table {@code [optimise]}: the best tax path and shares, within limits. Uses {@code response}
 * and what is below it.
 */
@NullMarked
package org.dgep.core.choose;

import org.jspecify.annotations.NullMarked;
