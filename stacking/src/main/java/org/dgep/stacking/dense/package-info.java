/** Dense products and LU, in loops that the JIT can vectorise. Uses {@code util}. */
@NullMarked
package org.dgep.stacking.dense;

import org.jspecify.annotations.NullMarked;
