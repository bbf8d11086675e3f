/**
 * Finds and reads the files that MATLAB code names, and writes none. Uses values, syntax and the
 * table reader.
 */
@NullMarked
package org.dgep.dynare.matlab.data;

import org.jspecify.annotations.NullMarked;
