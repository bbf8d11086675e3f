/** Steady states, balanced growth paths and their stability roots. Uses {@code stacking}. */
@NullMarked
package org.dgep.steadystate;

import org.jspecify.annotations.NullMarked;
