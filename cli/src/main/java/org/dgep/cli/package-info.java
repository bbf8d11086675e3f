/** The command line. Its commands and flags are supported; its classes are internal to dgep. */
@NullMarked
package org.dgep.cli;

import org.jspecify.annotations.NullMarked;
