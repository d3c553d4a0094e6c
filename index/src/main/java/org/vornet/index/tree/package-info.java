/** The k-d tree's order, leaves and boxes, and the walks of one query through them. */
@NullMarked
package org.vornet.index.tree;

import org.jspecify.annotations.NullMarked;
