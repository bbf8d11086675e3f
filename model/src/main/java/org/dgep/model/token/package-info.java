/** A model file's text, and its tokens with their places. Uses {@code model} and {@code text}. */
@NullMarked
package org.dgep.model.token;

import org.jspecify.annotations.NullMarked;
