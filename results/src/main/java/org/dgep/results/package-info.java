/** Tables with units, reports, and the files that they are written to. Internal to dgep. */
@NullMarked
package org.dgep.results;

import org.jspecify.annotations.NullMarked;
