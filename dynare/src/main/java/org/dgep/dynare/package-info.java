/** Runs the commands of a {@code .mod} file as Dynare does. Internal to dgep. */
@NullMarked
package org.dgep.dynare;

import org.jspecify.annotations.NullMarked;
