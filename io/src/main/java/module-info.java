import org.jspecify.annotations.NullMarked;

/** Tables and arrays in and out, cells as GeoJSON and rasters, and networks as ONNX. */
@NullMarked
module org.vornet.io {
    requires static org.jspecify;
    requires transitive org.vornet.geometry;
    requires transitive org.vornet.model;
    requires ch.randelshofer.fastdoubleparser;
    requires com.google.protobuf;
    requires de.siegmar.fastcsv;
    requires json.simple;
    requires org.locationtech.jts;
    requires org.locationtech.jts.io;
    requires org.vornet.runtime;

    exports org.vornet.io;

    uses org.vornet.io.table.TableFormat;
}
