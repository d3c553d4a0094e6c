/** What every table format implements: a reader that hands out blocks of rows. */
@NullMarked
package org.vornet.io.table;

import org.jspecify.annotations.NullMarked;
