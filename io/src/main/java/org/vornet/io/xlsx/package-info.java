/**
 * Excel workbooks. They are read with the JDK's zip and XML parsers, which lets us bound what a file unpacks to. With
 * fastexcel-reader 0.20.2, a workbook of 2 MB that has one cell of 400 MB fills a heap of 512 MB.
 */
@NullMarked
package org.vornet.io.xlsx;

import org.jspecify.annotations.NullMarked;
