/** The experiments of Wu and Xiu, with their charts. */
@NullMarked
package org.vornet.cli.paper;

import org.jspecify.annotations.NullMarked;
