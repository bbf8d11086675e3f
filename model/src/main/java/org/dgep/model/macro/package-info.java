/** Dynare's macro language. Uses {@code token} and what is below it. */
@NullMarked
package org.dgep.model.macro;

import org.jspecify.annotations.NullMarked;
