/** The multi-region model, and its input-output tables. Uses {@code family} and the builder. */
@NullMarked
package org.dgep.cge.world;

import org.jspecify.annotations.NullMarked;
