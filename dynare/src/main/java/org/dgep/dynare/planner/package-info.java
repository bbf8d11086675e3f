/**
 * A file's optimal policy: Ramsey's conditions, and finite horizons. Uses the engine's {@code
 * optimise}, and nothing else of this module.
 */
@NullMarked
package org.dgep.dynare.planner;

import org.jspecify.annotations.NullMarked;
