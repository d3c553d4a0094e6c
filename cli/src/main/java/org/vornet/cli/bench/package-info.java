/** What {@code bench} measures, and how. */
@NullMarked
package org.vornet.cli.bench;

import org.jspecify.annotations.NullMarked;
