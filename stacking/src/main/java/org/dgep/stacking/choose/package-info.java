/**
 * The best values of a few choices, when each trial is a whole solve. Uses {@code optimise} and
 * what is below it.
 */
@NullMarked
package org.dgep.stacking.choose;

import org.jspecify.annotations.NullMarked;
