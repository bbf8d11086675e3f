/** Timings and comparisons with other programs. Uses anything; nothing uses this. */
@NullMarked
package org.dgep.benchmarks;

import org.jspecify.annotations.NullMarked;
