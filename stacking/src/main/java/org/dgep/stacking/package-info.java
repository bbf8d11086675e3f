/**
 * The engine: compiles a model, stacks its periods into one sparse system, solves and verifies it,
 * and explains failures. It knows no economics. Internal to dgep.
 */
@NullMarked
package org.dgep.stacking;

import org.jspecify.annotations.NullMarked;
