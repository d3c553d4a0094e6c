/** A Parquet file as a table: what its stored values mean, and which columns they make. */
@NullMarked
package org.vornet.parquet.table;

import org.jspecify.annotations.NullMarked;
