/**
 * Scenarios, paths and data tables, and the interface that every model implements. Internal to
 * dgep.
 */
@NullMarked
package org.dgep.scenario;

import org.jspecify.annotations.NullMarked;
