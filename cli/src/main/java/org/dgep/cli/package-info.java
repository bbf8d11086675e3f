/**
 * The commands. Uses {@code catalog} and all that is below it; nothing in the product uses this.
 */
@NullMarked
package org.dgep.cli;

import org.jspecify.annotations.NullMarked;
