package org.vornet.io;

import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import org.vornet.io.geojson.GeoJsonFormat;
import org.vornet.io.npy.NpyFormat;
import org.vornet.io.ply.PlyFormat;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableFormat;
import org.vornet.io.table.TableReader;
import org.vornet.io.text.TextTable;
import org.vornet.io.xlsx.XlsxFormat;

/** The formats that hold tables. A file's content tells which it has, and what no other format claims is delimited text. */
final class TableFormats {
    private static final List<TableFormat> FORMATS =
            List.of(new NpyFormat(), new PlyFormat(), new XlsxFormat(), new GeoJsonFormat());

    private static final String[][] OTHER_FORMATS = {
        {"PK\u0003\u0004", "a zip archive, such as .xlsx, .ods or .npz"},
        {"\u00d0\u00cf\u0011\u00e0", "an Excel .xls workbook"},
        {"PAR1\u0015", "a Parquet file"},
        {"\u0089HDF", "an HDF5 or NetCDF file"},
        {"\u00fd7zXZ", "packed with xz"},
        {"(\u00b5/\u00fd", "packed with zstd"},
        {"BZh91AY", "packed with bzip2"},
        {"%PDF-", "a PDF document"},
        {"\u0089PNG", "a picture"}
    };

    private TableFormats() {}

    /** Reads the header of a source, plain or gzip, and closes the source if that fails. */
    static TableReader open(ByteSource source, ReadSettings settings) throws IOException {
        try {
            source.unpack();
            for (TableFormat format : FORMATS) {
                if (format.recognizes(source)) {
                    return format.open(source, settings);
                }
            }
            String start = source.peek(8);
            if (start.startsWith("\u0089VORNET")) {
                throw new IOException(source.name + " is a model, which is read only as SAMPLES and from a plain file");
            }
            for (String[] format : OTHER_FORMATS) {
                if (start.startsWith(format[0])) {
                    return openByAnotherModule(source, settings, format[1]);
                }
            }
            return TextTable.open(source, settings);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Other modules are asked only about a file that would be refused, so that they cost the rest nothing. */
    private static TableReader openByAnotherModule(ByteSource source, ReadSettings settings, String kind)
            throws IOException {
        for (TableFormat format : ServiceLoader.load(TableFormat.class, TableFormat.class.getClassLoader())) {
            if (format.recognizes(source)) {
                return format.open(source, settings);
            }
        }
        throw new IOException(
                source.name + " is " + kind + "; Vornet reads text tables and .npy arrays, plain or gzip");
    }
}
