/** GeoJSON: points as a table, polygons as a clip (which may also be WKT), and cells as features. */
@NullMarked
package org.vornet.io.geojson;

import org.jspecify.annotations.NullMarked;
