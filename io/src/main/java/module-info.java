import org.jspecify.annotations.NullMarked;

/**
 * Tables and arrays in and out. Clips, cells, rasters and ONNX need {@code org.vornet.export} too, which a program that only reads
 * tables can leave out, and JTS and protobuf with it.
 */
@NullMarked
module org.vornet.io {
    requires static org.jspecify;
    requires static org.vornet.export;
    requires static transitive org.vornet.geometry;
    requires transitive org.vornet.model;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.jackson.core;
    requires java.xml;
    requires org.vornet.runtime;

    exports org.vornet.io;
    exports org.vornet.io.column to
            org.vornet.cli;
    exports org.vornet.io.doubt to
            org.vornet.cli;
    exports org.vornet.io.cell to
            org.vornet.parquet;
    exports org.vornet.io.csv to
            org.vornet.parquet;
    exports org.vornet.io.json to
            org.vornet.parquet;
    exports org.vornet.io.geojson to
            org.vornet.cli;
    exports org.vornet.io.table to
            org.vornet.cli,
            org.vornet.parquet;

    uses org.vornet.io.table.TableFormat;
    uses org.vornet.runtime.OptionalModule;
}
