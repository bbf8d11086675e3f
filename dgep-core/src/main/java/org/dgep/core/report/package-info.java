/** Results, reports and the export to Dynare. Uses {@code run} and what is below it. */
@NullMarked
package org.dgep.core.report;

import org.jspecify.annotations.NullMarked;
