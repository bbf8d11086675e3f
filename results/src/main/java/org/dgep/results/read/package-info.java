/** Reads back the Arrow files that dgep writes. Uses the tables and {@code write}. */
@NullMarked
package org.dgep.results.read;

import org.jspecify.annotations.NullMarked;
