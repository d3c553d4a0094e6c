/** Writes comma-separated text. */
@NullMarked
package org.vornet.io.csv;

import org.jspecify.annotations.NullMarked;
