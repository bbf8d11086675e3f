/**
 * Solves with a stacked Jacobian: elimination by periods, approximate factors for models with many
 * stocks, and GMRES. docs/elimination.md derives them. Uses {@code matrix}, {@code kernel} and
 * {@code util}.
 */
@NullMarked
package org.dgep.stacking.linear;

import org.jspecify.annotations.NullMarked;
