/**
 * From pages to values. Libraries unpack the pages. Their encodings are decoded here, because Apache's decoders allocate what a
 * page claims, so that one of 14 bytes fills the heap, and take four times as long over a dictionary's indices.
 */
@NullMarked
package org.vornet.parquet.page;

import org.jspecify.annotations.NullMarked;
