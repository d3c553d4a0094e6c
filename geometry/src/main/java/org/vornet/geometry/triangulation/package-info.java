/** The Delaunay graph of sites in the plane and its dual, the Voronoi diagram, on exact predicates. It is not exported. */
@NullMarked
package org.vornet.geometry.triangulation;

import org.jspecify.annotations.NullMarked;
