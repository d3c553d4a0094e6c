/** Turns the columns of a table of any format into coordinates and values. */
@NullMarked
package org.vornet.io.column;

import org.jspecify.annotations.NullMarked;
