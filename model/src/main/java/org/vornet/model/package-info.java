/** The entry point for programs: {@link org.vornet.model.VoronoiModel}. */
@NullMarked
package org.vornet.model;

import org.jspecify.annotations.NullMarked;
