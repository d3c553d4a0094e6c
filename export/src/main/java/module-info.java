import org.jspecify.annotations.NullMarked;

/** Writes cells, rasters and ONNX, and makes clips. Internal to Vornet: programs reach it through {@code org.vornet.io}. */
@NullMarked
module org.vornet.export {
    requires static org.jspecify;
    requires transitive org.vornet.geometry;
    requires com.google.protobuf;
    requires org.vornet.runtime;

    exports org.vornet.export.cell to
            org.vornet.io;
    exports org.vornet.export.clip to
            org.vornet.io;
    exports org.vornet.export.onnx to
            org.vornet.io;
    exports org.vornet.export.raster to
            org.vornet.io;

    provides org.vornet.runtime.OptionalModule with
            org.vornet.export.ExportModule;
}
