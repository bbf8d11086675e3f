/**
 * Derivatives of a file's results, through its commands and its solve. Uses {@code run} and what is
 * below it.
 */
@NullMarked
package org.dgep.dynare.response;

import org.jspecify.annotations.NullMarked;
