/**
 * What the built-in equilibrium models share: cases, results and bundled files. Uses the builder
 * and {@code scenario}.
 */
@NullMarked
package org.dgep.cge.family;

import org.jspecify.annotations.NullMarked;
