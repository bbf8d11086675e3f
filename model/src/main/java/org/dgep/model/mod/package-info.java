/** Dynare's {@code .mod} language: macro processor, parser and printer. Internal to dgep. */
@NullMarked
package org.dgep.model.mod;

import org.jspecify.annotations.NullMarked;
