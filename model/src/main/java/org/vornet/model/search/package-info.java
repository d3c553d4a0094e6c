/** From a strategy's distinct sites to rows: the choice of engine, duplicates and limits. Internal to Vornet. */
@NullMarked
package org.vornet.model.search;

import org.jspecify.annotations.NullMarked;
