/**
 * Explains a point in the modeller's terms: residuals, undefined values, dependence. Uses {@code
 * nonlinear} and what is below it.
 */
@NullMarked
package org.dgep.stacking.diagnose;

import org.jspecify.annotations.NullMarked;
