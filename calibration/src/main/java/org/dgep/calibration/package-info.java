/** Calibration by swapping unknowns, and the balancing of accounts. Internal to dgep. */
@NullMarked
package org.dgep.calibration;

import org.jspecify.annotations.NullMarked;
