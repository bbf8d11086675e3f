/** The data, and the calibration that fits them. Uses {@code policy} and {@code text}. */
@NullMarked
package org.dgep.core.baseline;

import org.jspecify.annotations.NullMarked;
