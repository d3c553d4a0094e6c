/** The options and the code that turn files into samples and queries. */
@NullMarked
package org.vornet.cli.input;

import org.jspecify.annotations.NullMarked;
