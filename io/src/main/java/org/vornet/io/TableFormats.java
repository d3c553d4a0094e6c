package org.vornet.io;

import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import org.vornet.io.geojson.GeoJsonFormat;
import org.vornet.io.npy.NpyFormat;
import org.vornet.io.npy.VecsFormat;
import org.vornet.io.ply.PlyFormat;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.OtherFormats;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableFormat;
import org.vornet.io.table.TableReader;
import org.vornet.io.text.TextTable;
import org.vornet.io.xlsx.XlsxFormat;

/** The formats that hold tables. A file's content, or else its name, tells which it has, and what no other format claims is delimited text. */
final class TableFormats {
    private static final List<TableFormat> FORMATS =
            List.of(new NpyFormat(), new VecsFormat(), new PlyFormat(), new XlsxFormat(), new GeoJsonFormat());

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
            String other = OtherFormats.describe(source);
            return other == null ? TextTable.open(source, settings) : openByAnotherModule(source, settings, other);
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
        throw new IOException(source.name + " is " + kind);
    }
}
