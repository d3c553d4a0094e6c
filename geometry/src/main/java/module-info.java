import org.jspecify.annotations.NullMarked;

/** The cells of a model as JTS geometry, their neighbours, the error bound and rasters. */
@NullMarked
module org.vornet.geometry {
    requires static org.jspecify;
    requires transitive org.locationtech.jts;
    requires transitive org.vornet.model;

    exports org.vornet.geometry;
}
