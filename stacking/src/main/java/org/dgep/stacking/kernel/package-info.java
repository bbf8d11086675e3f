/**
 * Straight-line programs, run as a tape or compiled to bytecode. Uses {@code util} and the
 * expression graph.
 */
@NullMarked
package org.dgep.stacking.kernel;

import org.jspecify.annotations.NullMarked;
