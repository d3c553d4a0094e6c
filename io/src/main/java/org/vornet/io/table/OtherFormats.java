package org.vornet.io.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Names the binary formats that have no reader in this module, each with a way to convert it. */
public final class OtherFormats {
    private static final String BY_OGR = "convert it with ogr2ogr -f GeoJSON OUT.geojson IN";

    private static final String HDF5 = "an HDF5 or NetCDF file. For the vectors of a benchmark, convert it with"
            + " python3 -c \"import h5py, numpy; [numpy.save(name, array) for name, array in h5py.File('IN').items()]\""
            + " and for a table with xarray.open_dataset(IN).to_dataframe().to_csv(OUT)";

    public static final String PCD = "a PCD point cloud; convert it with pcl_pcd2ply IN.pcd OUT.ply";

    /** The bytes that a file starts with, and what it then is. */
    private static final String[][] SIGNATURES = {
        {"PK\3\4", "a zip archive; unpack it with unzip and give the table inside, or save an .ods file as .xlsx or CSV"
        },
        {"\u00d0\u00cf\u0011\u00e0", "an Excel .xls workbook, or one with a password; save it as .xlsx or CSV"},
        {"PAR1\u0015", "a Parquet file; add vornet-parquet to the class path, or convert it to CSV"},
        {"\0\0'\n", "a shapefile; " + BY_OGR + ".shp"},
        {"SQLite format 3\0", "a GeoPackage or SQLite database; " + BY_OGR},
        {"LASF\0", "a LAS or LAZ point cloud; convert it with pdal translate IN.las OUT.ply"},
        {"ARROW1\0", "an Arrow or Feather file; convert it with pandas.read_feather(IN).to_parquet(OUT)"},
        {"\u0089HDF", HDF5},
        {"CDF\1", "a NetCDF file; convert it with xarray.open_dataset(IN).to_dataframe().to_csv(OUT)"},
        {"CDF\2", "a NetCDF file; convert it with xarray.open_dataset(IN).to_dataframe().to_csv(OUT)"},
        {"II*\0", "a TIFF picture or raster; convert it with gdal_translate -of XYZ IN.tif OUT.xyz"},
        {"MM\0*", "a TIFF picture or raster; convert it with gdal_translate -of XYZ IN.tif OUT.xyz"},
        {"\u00fd7zXZ", "packed with xz; unpack it, or pipe it in with xzcat"},
        {"(\u00b5/\u00fd", "packed with zstd; unpack it, or pipe it in with zstdcat"},
        {"BZh91AY", "packed with bzip2; unpack it, or pipe it in with bzcat"},
        {"%PDF-", "a PDF document; export its table as CSV"},
        {"\u0089PNG", "a picture; save its pixels as a .npy array, one to a row"},
        {"\u00ff\u00d8\u00ff", "a picture; save its pixels as a .npy array, one to a row"},
        {"\u0089VORNET", "a model, which is read only as SAMPLES and from a plain file"}
    };

    private OtherFormats() {}

    /** Returns what a source is and what to do about it, or null if it may be text. */
    public static @Nullable String describe(ByteSource source) throws IOException {
        if (source.isFolder()) {
            return "a folder, not a file";
        }
        String start = source.peek(256);
        // An encrypted page starts with its length, whose last byte is 0 or nearly so.
        if (start.length() > 8
                && (start.startsWith("PARE") || start.startsWith("PAR1"))
                && start.charAt(7) < '\t'
                && !start.startsWith("PAR1\u0015")) {
            return "an encrypted Parquet file, which is not read; have the holder of its keys write it without them";
        }
        for (String[] format : SIGNATURES) {
            if (start.startsWith(format[0])) {
                return format[1];
            }
        }
        if (start.startsWith("# .PCD") || (start.startsWith("VERSION ") && start.contains("\nFIELDS "))) {
            // The header is text, and the rows below it may be too.
            return source.peek(1024).contains("\nDATA binary") ? PCD : null;
        }
        boolean isDbase = start.length() > 32 && start.charAt(0) == 3 && start.charAt(2) <= 12 && start.charAt(12) == 0;
        return isDbase ? "the .dbf table of a shapefile; " + BY_OGR + ".shp" : null;
    }
}
