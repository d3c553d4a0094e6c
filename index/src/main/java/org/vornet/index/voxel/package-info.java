/** A table of the few cells that meet each voxel of space, which spares a query the tree. */
@NullMarked
package org.vornet.index.voxel;

import org.jspecify.annotations.NullMarked;
