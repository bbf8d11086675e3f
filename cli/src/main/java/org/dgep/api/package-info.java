/**
 * The supported Java API: load a scenario, set keys, solve, and read series. Start at {@link
 * org.dgep.api.Dgep}.
 */
@NullMarked
package org.dgep.api;

import org.jspecify.annotations.NullMarked;
