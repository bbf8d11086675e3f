/** MATLAB's functions that only compute a value. Uses values, and the engine's root finder. */
@NullMarked
package org.dgep.dynare.matlab.library;

import org.jspecify.annotations.NullMarked;
