/**
 * Excel workbooks. They are read with the JDK's zip and XML parsers, because workbook libraries give no way to bound what a file
 * unpacks to.
 */
@NullMarked
package org.vornet.io.xlsx;

import org.jspecify.annotations.NullMarked;
