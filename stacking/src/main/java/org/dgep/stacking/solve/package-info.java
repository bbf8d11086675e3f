/** The search for a solution, and its verification. Uses {@code diagnose} and what is below it. */
@NullMarked
package org.dgep.stacking.solve;

import org.jspecify.annotations.NullMarked;
