/** Steady states, balanced growth paths and stability roots. Internal to dgep. */
@NullMarked
package org.dgep.steadystate;

import org.jspecify.annotations.NullMarked;
