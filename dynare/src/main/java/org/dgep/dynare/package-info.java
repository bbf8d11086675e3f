/** Dynare files as a model family. Uses its own packages and {@code scenario}. */
@NullMarked
package org.dgep.dynare;

import org.jspecify.annotations.NullMarked;
