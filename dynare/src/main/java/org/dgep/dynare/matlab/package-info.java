/**
 * A small MATLAB interpreter that knows nothing of Dynare, which comes to it as a {@code Host}.
 * Uses its own subpackages.
 */
@NullMarked
package org.dgep.dynare.matlab;

import org.jspecify.annotations.NullMarked;
