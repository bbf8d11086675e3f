/**
 * Sparse matrices whose periods share a pattern, with their scaling and matching. Uses {@code
 * util}.
 */
@NullMarked
package org.dgep.stacking.matrix;

import org.jspecify.annotations.NullMarked;
