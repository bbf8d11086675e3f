/** Reports, as text and as one HTML page. Uses the tables and {@code write}. */
@NullMarked
package org.dgep.results.report;

import org.jspecify.annotations.NullMarked;
