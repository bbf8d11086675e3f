/** Tables with labels and units. Uses nothing else of dgep. */
@NullMarked
package org.dgep.results;

import org.jspecify.annotations.NullMarked;
