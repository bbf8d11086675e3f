/**
 * Starts a study's runs near their answers. It may use the engine and scenarios, and nothing else
 * of the study.
 */
@NullMarked
package org.dgep.study.start;

import org.jspecify.annotations.NullMarked;
