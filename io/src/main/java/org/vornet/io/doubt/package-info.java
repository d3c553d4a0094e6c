/** Doubts about what a table means. Each rule looks at a {@link org.vornet.io.doubt.Survey} or a column, says one thing, and changes nothing. */
@NullMarked
package org.vornet.io.doubt;

import org.jspecify.annotations.NullMarked;
