/**
 * What a set-up takes from a file's commands, and the paths and matrices that it makes of that.
 * Uses {@code file}, {@code rows} and {@code matlab}.
 */
@NullMarked
package org.dgep.dynare.setup;

import org.jspecify.annotations.NullMarked;
