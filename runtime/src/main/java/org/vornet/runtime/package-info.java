/** Threads, scratch memory and files that are written whole. Internal to Vornet. */
@NullMarked
package org.vornet.runtime;

import org.jspecify.annotations.NullMarked;
