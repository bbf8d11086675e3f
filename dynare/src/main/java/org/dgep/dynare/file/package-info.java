/**
 * A parsed file, and what can be told of it before it runs. Uses {@code matlab} and {@code
 * steadystate}.
 */
@NullMarked
package org.dgep.dynare.file;

import org.jspecify.annotations.NullMarked;
