/**
 * The loops that would cost the Python package a call into Java for each element. It is no API for programs, and holds no
 * algorithm.
 */
@NullMarked
package org.vornet.python;

import org.jspecify.annotations.NullMarked;
