/**
 * Elimination by periods, pivot orders and GMRES; docs/elimination.md derives them. Uses {@code
 * matrix}, {@code kernel} and {@code util}.
 */
@NullMarked
package org.dgep.stacking.linear;

import org.jspecify.annotations.NullMarked;
