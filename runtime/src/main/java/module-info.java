import org.jspecify.annotations.NullMarked;

/** Threads, working memory, staged files, and what every strategy shares. Internal to Vornet: not an API for programs. */
@NullMarked
module org.vornet.runtime {
    requires static org.jspecify;
    requires transitive org.vornet.core;

    exports org.vornet.runtime to
            org.vornet.export,
            org.vornet.geometry,
            org.vornet.index,
            org.vornet.io,
            org.vornet.model,
            org.vornet.simd;
    exports org.vornet.runtime.search to
            org.vornet.index,
            org.vornet.model,
            org.vornet.simd;
}
