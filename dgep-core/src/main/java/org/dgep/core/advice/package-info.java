/** Finds why a policy fails, and tries remedies. Uses {@code run} and what is below it. */
@NullMarked
package org.dgep.core.advice;

import org.jspecify.annotations.NullMarked;
