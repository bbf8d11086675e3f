/**
 * The static and the dynamic model of many regions, and their input-output tables. Uses {@code
 * family} and the builder.
 */
@NullMarked
package org.dgep.cge.world;

import org.jspecify.annotations.NullMarked;
