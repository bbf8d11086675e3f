/** A scenario's policies, and the closures that they imply. Uses {@code text}. */
@NullMarked
package org.dgep.core.policy;

import org.jspecify.annotations.NullMarked;
