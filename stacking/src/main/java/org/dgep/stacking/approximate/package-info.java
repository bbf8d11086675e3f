/**
 * Approximate factors for models with many stocks, and the choice between them and elimination by
 * periods. It may use {@code linear} and what lies below that.
 */
@NullMarked
package org.dgep.stacking.approximate;

import org.jspecify.annotations.NullMarked;
