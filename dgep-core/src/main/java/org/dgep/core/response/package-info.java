/**
 * Exact derivatives of a scenario, and the line from its baseline to it. Uses {@code run} and what
 * is below it.
 */
@NullMarked
package org.dgep.core.response;

import org.jspecify.annotations.NullMarked;
