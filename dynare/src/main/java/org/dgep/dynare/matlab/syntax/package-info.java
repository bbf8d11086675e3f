/**
 * Reads MATLAB's statements into trees, and never fails: what it cannot read becomes a statement
 * that says so. Uses values.
 */
@NullMarked
package org.dgep.dynare.matlab.syntax;

import org.jspecify.annotations.NullMarked;
