/**
 * Carries out a file's commands as Dynare would. Uses {@code setup}, {@code file} and {@code
 * matlab}.
 */
@NullMarked
package org.dgep.dynare.run;

import org.jspecify.annotations.NullMarked;
