/**
 * What drives one result: its derivatives, and its decomposition into parts. Uses {@code scenario}
 * and {@code results}.
 */
@NullMarked
package org.dgep.study.response;

import org.jspecify.annotations.NullMarked;
