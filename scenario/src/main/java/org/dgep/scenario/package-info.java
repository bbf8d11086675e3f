/**
 * Scenarios, and what every model family offers. Uses {@code table}, {@code results} and {@code
 * model}.
 */
@NullMarked
package org.dgep.scenario;

import org.jspecify.annotations.NullMarked;
