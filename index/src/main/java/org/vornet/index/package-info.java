/** The k-d tree. Internal to Vornet: not an API for programs. */
@NullMarked
package org.vornet.index;

import org.jspecify.annotations.NullMarked;
