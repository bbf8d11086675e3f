/**
 * A compiled model, its paths and closures, and the sizes that its residuals are measured by. Uses
 * {@code matrix}, {@code kernel} and {@code util}.
 */
@NullMarked
package org.dgep.stacking.system;

import org.jspecify.annotations.NullMarked;
