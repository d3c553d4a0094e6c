/**
 * From pages to values. Libraries unpack the pages. Their encodings are decoded here, because Apache's readers hold a whole
 * row group at once. Through parquet-floor 2.3, the first of 400,000 embeddings of 384 floats, which pyarrow writes as one row
 * group, cannot be read in a heap of 512 MB.
 */
@NullMarked
package org.vornet.parquet.page;

import org.jspecify.annotations.NullMarked;
