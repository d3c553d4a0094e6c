/**
 * What every strategy shares. An {@link org.vornet.runtime.search.Engine} offers sites, and a {@link
 * org.vornet.runtime.search.Collector} answers one question about them. Internal to Vornet.
 */
@NullMarked
package org.vornet.runtime.search;

import org.jspecify.annotations.NullMarked;
