/** Metrics, scales and distance limits. Internal to Vornet. */
@NullMarked
package org.vornet.model.space;

import org.jspecify.annotations.NullMarked;
