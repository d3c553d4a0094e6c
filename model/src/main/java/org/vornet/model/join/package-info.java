/** Joins by key and direction, for the command line. They are built on the model's public methods. */
@NullMarked
package org.vornet.model.join;

import org.jspecify.annotations.NullMarked;
