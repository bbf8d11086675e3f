/** Equations as data: expressions, their derivatives, and models. Internal to dgep. */
@NullMarked
package org.dgep.model;

import org.jspecify.annotations.NullMarked;
