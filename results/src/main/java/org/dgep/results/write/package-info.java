/** Writes Arrow, CSV and JSON, and replaces files together. Uses the tables. */
@NullMarked
package org.dgep.results.write;

import org.jspecify.annotations.NullMarked;
