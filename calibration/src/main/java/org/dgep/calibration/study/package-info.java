/**
 * Studies: many solves of one scenario, as grids, samples, Sobol indices or fits. Internal to dgep.
 */
@NullMarked
package org.dgep.calibration.study;

import org.jspecify.annotations.NullMarked;
