/**
 * The cells of CSV files and workbooks, as people save them. Uses {@code model}, for text and
 * errors.
 */
@NullMarked
package org.dgep.scenario.sheet;

import org.jspecify.annotations.NullMarked;
