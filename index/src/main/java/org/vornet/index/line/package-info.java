/** Sorted sites in one dimension. */
@NullMarked
package org.vornet.index.line;

import org.jspecify.annotations.NullMarked;
