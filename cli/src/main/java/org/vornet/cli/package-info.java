/** The command line. */
@NullMarked
package org.vornet.cli;

import org.jspecify.annotations.NullMarked;
