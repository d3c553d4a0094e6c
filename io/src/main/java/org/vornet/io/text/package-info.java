/** Reads delimited text, and tells its dialect from its first lines. */
@NullMarked
package org.vornet.io.text;

import org.jspecify.annotations.NullMarked;
