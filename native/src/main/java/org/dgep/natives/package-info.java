/** Ipopt and KLU, through JNA. Uses {@code stacking}. */
@NullMarked
package org.dgep.natives;

import org.jspecify.annotations.NullMarked;
