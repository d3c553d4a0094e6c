/** Runs the Java snippets and commands of a Markdown page. CONTRIBUTING.md has the conventions. */
@NullMarked
package org.vornet.doctest;

import org.jspecify.annotations.NullMarked;
