/** Writes cells as GeoJSON. */
@NullMarked
package org.vornet.export.cell;

import org.jspecify.annotations.NullMarked;
