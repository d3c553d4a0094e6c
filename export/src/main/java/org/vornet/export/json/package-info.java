/** Spells strings in JSON. */
@NullMarked
package org.vornet.export.json;

import org.jspecify.annotations.NullMarked;
