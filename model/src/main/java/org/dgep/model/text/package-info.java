/** Users' text: files in any encoding, and misspelt names. Uses {@code model}. */
@NullMarked
package org.dgep.model.text;

import org.jspecify.annotations.NullMarked;
