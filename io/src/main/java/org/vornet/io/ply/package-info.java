/** The vertices of PLY files, text and binary. */
@NullMarked
package org.vornet.io.ply;

import org.jspecify.annotations.NullMarked;
