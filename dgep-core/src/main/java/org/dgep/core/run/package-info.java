/**
 * Solves each policy in turn, and checks that the result is an equilibrium. Uses {@code baseline}
 * and what is below it.
 */
@NullMarked
package org.dgep.core.run;

import org.jspecify.annotations.NullMarked;
