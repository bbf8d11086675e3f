/** Runs studies on Apache Spark. Internal to dgep. */
@NullMarked
package org.dgep.cluster;

import org.jspecify.annotations.NullMarked;
