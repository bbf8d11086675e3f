/** Measures dgep, alone and beside Dynare. Not part of the product. */
@NullMarked
package org.dgep.benchmarks;

import org.jspecify.annotations.NullMarked;
