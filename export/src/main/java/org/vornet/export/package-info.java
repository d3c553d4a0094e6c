/** What brings this module into a module graph. */
@NullMarked
package org.vornet.export;

import org.jspecify.annotations.NullMarked;
