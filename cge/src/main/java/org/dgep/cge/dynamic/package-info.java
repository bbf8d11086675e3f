/** The forward-looking model of many regions. Uses {@code world} and what is below it. */
@NullMarked
package org.dgep.cge.dynamic;

import org.jspecify.annotations.NullMarked;
