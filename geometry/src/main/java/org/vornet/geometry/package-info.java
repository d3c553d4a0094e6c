/** The shape of the function: which cells are {@link org.vornet.geometry.Neighbours neighbours}. */
@NullMarked
package org.vornet.geometry;

import org.jspecify.annotations.NullMarked;
