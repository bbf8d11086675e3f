/**
 * MATLAB's values, with their indexing and operators. Uses only expressions' operations and dense
 * algebra.
 */
@NullMarked
package org.dgep.dynare.matlab.value;

import org.jspecify.annotations.NullMarked;
