/** Maps of cells and grids, as PNG and SVG. */
@NullMarked
package org.vornet.cli.picture;

import org.jspecify.annotations.NullMarked;
