import org.jspecify.annotations.NullMarked;

/** The entry point for programs: {@link org.vornet.model.VoronoiModel}. */
@NullMarked
module org.vornet.model {
    requires static org.jspecify;
    requires transitive org.vornet.core;
    requires org.vornet.index;
    requires org.vornet.runtime;
    requires org.vornet.simd;

    exports org.vornet.model;
    exports org.vornet.model.join to
            org.vornet.cli;
}
