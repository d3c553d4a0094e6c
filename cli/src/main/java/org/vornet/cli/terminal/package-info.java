/** Where results and messages go: stdout, stderr, progress bars and output files. */
@NullMarked
package org.vornet.cli.terminal;

import org.jspecify.annotations.NullMarked;
