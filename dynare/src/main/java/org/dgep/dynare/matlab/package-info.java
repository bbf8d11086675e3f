/** The MATLAB language, which knows nothing of Dynare. Uses {@code model}. */
@NullMarked
package org.dgep.dynare.matlab;

import org.jspecify.annotations.NullMarked;
