/** Writes Parquet files. With this module present, {@link org.vornet.io.Table#open} reads them too. */
@NullMarked
package org.vornet.parquet;

import org.jspecify.annotations.NullMarked;
