/** Batches in the k-d tree: queries are put next to their neighbours, and searched in packets or wavefronts. */
@NullMarked
package org.vornet.index.batch;

import org.jspecify.annotations.NullMarked;
