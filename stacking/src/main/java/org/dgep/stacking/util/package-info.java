/** Vectors, lists of integers and parallel loops. Uses nothing else of the engine. */
@NullMarked
package org.dgep.stacking.util;

import org.jspecify.annotations.NullMarked;
