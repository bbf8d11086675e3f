/**
 * The model of Portugal's economy with its power technologies. Uses {@code family} and the builder.
 */
@NullMarked
package org.dgep.cge.hybrid;

import org.jspecify.annotations.NullMarked;
