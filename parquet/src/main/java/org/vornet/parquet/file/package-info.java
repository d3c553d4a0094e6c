/** A file's footer and schema, parsed by Apache's own classes and checked against the file. */
@NullMarked
package org.vornet.parquet.file;

import org.jspecify.annotations.NullMarked;
