/** Maps of cells and grids, and charts of timings, as PNG and SVG. */
@NullMarked
package org.vornet.cli.picture;

import org.jspecify.annotations.NullMarked;
