/** Ipopt and KLU through JNA, behind the engine's interfaces. Internal to dgep. */
@NullMarked
package org.dgep.natives;

import org.jspecify.annotations.NullMarked;
