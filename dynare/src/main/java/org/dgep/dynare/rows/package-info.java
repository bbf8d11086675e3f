/**
 * The rows of Dynare's vectors and matrices: the variables, and those that its preprocessor adds,
 * under its names and in its order. Uses {@code model}, and MATLAB's number formats.
 */
@NullMarked
package org.dgep.dynare.rows;

import org.jspecify.annotations.NullMarked;
