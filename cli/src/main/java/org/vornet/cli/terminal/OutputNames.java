package org.vornet.cli.terminal;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells when an output's name promises a format that it will not have, so that the next program would misread it. */
public final class OutputNames {
    /** The endings of well-known formats of tables, maps, clouds, arrays, pictures, models, documents and archives. */
    private static final Set<String> KNOWN = Set.of(
            ("csv tsv tab psv json jsonl ndjson xml yaml yml toml xls xlsx xlsm xlsb ods parquet pq parq geoparquet feather"
                            + " arrow arrows ipc orc avro db sqlite sqlite3 duckdb sql dbf mdb accdb sav dta sas7bdat rds"
                            + " rdata rda geojson geojsonl geojsons topojson gpkg shp shx shz fgb kml kmz gml gpx gdb mif dxf"
                            + " dwg wkt wkb mbtiles pmtiles las laz ply pcd e57 obj stl off vtk vtp vtu glb gltf tif tiff"
                            + " gtiff cog asc img vrt grd bil nc nc4 cdf grib grb grib2 hdf h5 hdf5 zarr fits fit mat npy npz"
                            + " fvecs ivecs bvecs png jpg jpeg jp2 gif bmp webp svg eps ps pdf html htm md doc docx onnx ort"
                            + " pkl pickle joblib pt pth pb tflite keras safetensors pmml vornet zip tar tgz bz2 xz zst lz4"
                            + " 7z rar")
                    .split(" ", -1));

    private OutputNames() {}

    /** Returns whether a name ends as a well-known format does that is none of some. Null is stdout. */
    public static boolean isOfAnotherFormat(@Nullable Path file, String... written) {
        String ending = file == null ? "" : Destination.extension(file);
        return !ending.isEmpty()
                && KNOWN.contains(ending.substring(1))
                && !List.of(written).contains(ending);
    }
}
