/**
 * Excel workbooks. They are read with the JDK's zip and XML parsers, which lets us bound each cell. A workbook of 2 MB with one cell
 * of 190 MB passes the check of its size, and with fastexcel-reader 0.20.2 then fills a heap of 512 MB.
 */
@NullMarked
package org.vornet.io.xlsx;

import org.jspecify.annotations.NullMarked;
