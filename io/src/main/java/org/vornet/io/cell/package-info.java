/** The ways in which one cell spells a number or a time. */
@NullMarked
package org.vornet.io.cell;

import org.jspecify.annotations.NullMarked;
