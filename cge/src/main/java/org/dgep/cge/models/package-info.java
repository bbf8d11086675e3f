/** The hybrid electricity model and the multi-region model. Internal to dgep. */
@NullMarked
package org.dgep.cge.models;

import org.jspecify.annotations.NullMarked;
