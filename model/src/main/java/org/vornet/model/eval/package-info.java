/** The path of a batch: check, map, search, limit, and a sink for the answers. Internal to Vornet. */
@NullMarked
package org.vornet.model.eval;

import org.jspecify.annotations.NullMarked;
