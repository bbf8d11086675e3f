/**
 * Named columns of numbers, years and codes, with errors that name the cell. Uses {@code sheet}.
 */
@NullMarked
package org.dgep.scenario.table;

import org.jspecify.annotations.NullMarked;
