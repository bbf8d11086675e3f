/**
 * Runs a file from top to bottom, as the host of its MATLAB code. Uses the commands and the
 * interpreter.
 */
@NullMarked
package org.dgep.dynare.host;

import org.jspecify.annotations.NullMarked;
