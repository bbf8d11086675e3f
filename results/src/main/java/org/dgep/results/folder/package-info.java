/**
 * An output folder's lock, and the rules that keep two commands' files apart. Uses {@code read} and
 * {@code write}.
 */
@NullMarked
package org.dgep.results.folder;

import org.jspecify.annotations.NullMarked;
