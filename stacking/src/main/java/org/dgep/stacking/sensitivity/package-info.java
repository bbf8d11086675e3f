/**
 * Exact derivatives of a solution, by parameters and by paths. Uses {@code solve} and what is below
 * it.
 */
@NullMarked
package org.dgep.stacking.sensitivity;

import org.jspecify.annotations.NullMarked;
