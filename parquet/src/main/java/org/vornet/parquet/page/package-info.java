/**
 * From pages to values. Libraries unpack the pages. Their encodings are decoded here, because Apache's readers hold a whole
 * row group at once and allocate whatever a page claims to need.
 */
@NullMarked
package org.vornet.parquet.page;

import org.jspecify.annotations.NullMarked;
