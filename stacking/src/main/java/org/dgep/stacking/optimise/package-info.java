/**
 * Optimal control over the stacked horizon, and the conditions of an optimum. Uses {@code
 * sensitivity} and what is below it.
 */
@NullMarked
package org.dgep.stacking.optimise;

import org.jspecify.annotations.NullMarked;
