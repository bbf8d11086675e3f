/** Parses and prints {@code .mod} files. Uses {@code macro} and what is below it. */
@NullMarked
package org.dgep.model.mod;

import org.jspecify.annotations.NullMarked;
