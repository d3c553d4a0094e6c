/**
 * The shape of the function: its {@link org.vornet.geometry.Cells cells} within a {@link org.vornet.geometry.Clip
 * clip}, which of them are {@link org.vornet.geometry.Neighbours neighbours}, the paper's {@link
 * org.vornet.geometry.ErrorBound error bound}, and its values on a {@link org.vornet.geometry.Raster raster}.
 */
@NullMarked
package org.vornet.geometry;

import org.jspecify.annotations.NullMarked;
