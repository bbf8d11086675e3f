/**
 * The supported Java API: start at {@link org.dgep.api.Dgep}. Uses {@code catalog}, and shows none
 * of its types.
 */
@NullMarked
package org.dgep.api;

import org.jspecify.annotations.NullMarked;
