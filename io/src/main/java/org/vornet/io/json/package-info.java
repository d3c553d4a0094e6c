/** JSON, through Jackson's streaming parser and within limits. */
@NullMarked
package org.vornet.io.json;

import org.jspecify.annotations.NullMarked;
