/**
 * Local methods: Newton's, least squares, and complementarity as equations. Uses {@code system},
 * {@code linear} and what is below them.
 */
@NullMarked
package org.dgep.stacking.nonlinear;

import org.jspecify.annotations.NullMarked;
