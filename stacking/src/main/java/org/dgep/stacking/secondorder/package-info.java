/**
 * Whether a stationary point is an optimum, by the curvature along its constraints. Uses {@code
 * sensitivity} and what is below it.
 */
@NullMarked
package org.dgep.stacking.secondorder;

import org.jspecify.annotations.NullMarked;
