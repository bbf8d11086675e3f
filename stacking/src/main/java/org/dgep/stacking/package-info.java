/**
 * What a caller gives the engine and may get back: the options, and the failure. Uses {@code
 * nonlinear} and what is below it.
 */
@NullMarked
package org.dgep.stacking;

import org.jspecify.annotations.NullMarked;
