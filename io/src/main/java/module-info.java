import org.jspecify.annotations.NullMarked;

/** Tables and arrays in and out, cells as GeoJSON and rasters, and networks as ONNX. */
@NullMarked
module org.vornet.io {
    requires static org.jspecify;
    requires transitive org.vornet.geometry;
    requires transitive org.vornet.model;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.jackson.core;
    requires com.google.protobuf;
    requires java.xml;
    requires org.locationtech.jts;
    requires org.vornet.runtime;

    exports org.vornet.io;
    exports org.vornet.io.column to
            org.vornet.cli;
    exports org.vornet.io.cell to
            org.vornet.parquet;
    exports org.vornet.io.csv to
            org.vornet.parquet;
    exports org.vornet.io.json to
            org.vornet.parquet;
    exports org.vornet.io.table to
            org.vornet.parquet;

    uses org.vornet.io.table.TableFormat;
}
