/** DGEP as a model family. Uses its own packages, {@code calibration} and {@code scenario}. */
@NullMarked
package org.dgep.core;

import org.jspecify.annotations.NullMarked;
