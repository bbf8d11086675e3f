/** Runs a study's batches on Apache Spark. Uses {@code catalog} and {@code study}. */
@NullMarked
package org.dgep.cluster;

import org.jspecify.annotations.NullMarked;
