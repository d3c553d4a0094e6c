import org.jspecify.annotations.NullMarked;

/** The k-d tree. Internal to Vornet: not an API for programs. */
@NullMarked
module org.vornet.index {
    requires static org.jspecify;
    requires transitive org.vornet.core;
    requires transitive org.vornet.runtime;
    requires org.vornet.simd;

    exports org.vornet.index to
            org.vornet.model;
}
