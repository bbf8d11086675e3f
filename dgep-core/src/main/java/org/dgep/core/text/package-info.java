/**
 * DGEP's equations as written, their roles, and the bundled files. Uses {@code model} and {@code
 * scenario}.
 */
@NullMarked
package org.dgep.core.text;

import org.jspecify.annotations.NullMarked;
