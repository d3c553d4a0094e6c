/** What a fitted model holds: its sites, value columns and settings. Internal to Vornet. */
@NullMarked
package org.vornet.model.samples;

import org.jspecify.annotations.NullMarked;
