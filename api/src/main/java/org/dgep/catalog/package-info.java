/**
 * Finds inputs and the model family for each, and writes a run's folder. Uses every family, {@code
 * study} and {@code natives}.
 */
@NullMarked
package org.dgep.catalog;

import org.jspecify.annotations.NullMarked;
