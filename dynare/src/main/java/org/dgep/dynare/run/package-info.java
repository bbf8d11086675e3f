/**
 * Carries out a file's commands as Dynare would, and lays out the paths that they solve. Uses
 * {@code file} and {@code matlab}.
 */
@NullMarked
package org.dgep.dynare.run;

import org.jspecify.annotations.NullMarked;
