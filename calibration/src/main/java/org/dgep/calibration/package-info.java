/**
 * Calibration by swapping unknowns, and the balancing of tables. Uses {@code steadystate} and
 * {@code stacking}.
 */
@NullMarked
package org.dgep.calibration;

import org.jspecify.annotations.NullMarked;
