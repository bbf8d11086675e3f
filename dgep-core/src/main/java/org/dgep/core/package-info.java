/**
 * DGEP, the dynamic model of Portugal: its data, closures, scenarios and reports. Internal to dgep.
 */
@NullMarked
package org.dgep.core;

import org.jspecify.annotations.NullMarked;
