/**
 * The k-d tree. Internal to Vornet: not an API for programs.
 *
 * <p>Assertions take the main step of each search past the 325 bytes of code that the compiler inlines. Otherwise it joins all
 * ways of searching into methods that take it seconds, while the vector kernels wait their turn. {@code
 * CompileUnitsTest} lists those steps.
 */
@NullMarked
package org.vornet.index;

import org.jspecify.annotations.NullMarked;
