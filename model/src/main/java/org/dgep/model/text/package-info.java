/** Reads users' text files, in any encoding. Uses {@code model}. */
@NullMarked
package org.dgep.model.text;

import org.jspecify.annotations.NullMarked;
