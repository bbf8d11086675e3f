/**
 * Many solves of any model: grids, samples, Sobol indices and fits, in batches that resume. Uses
 * {@code scenario}, {@code results} and {@code stacking}.
 */
@NullMarked
package org.dgep.study;

import org.jspecify.annotations.NullMarked;
