/**
 * Equations as data: expressions, their graph and derivatives, and the one exception for bad input.
 * Uses nothing else of dgep.
 */
@NullMarked
package org.dgep.model;

import org.jspecify.annotations.NullMarked;
