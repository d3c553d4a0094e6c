/** Makes one clip of the polygons in a file. */
@NullMarked
package org.vornet.export.clip;

import org.jspecify.annotations.NullMarked;
