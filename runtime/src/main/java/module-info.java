import org.jspecify.annotations.NullMarked;

/** Threads, scratch memory and files that are written whole. Internal to Vornet: not an API for programs. */
@NullMarked
module org.vornet.runtime {
    requires static org.jspecify;

    exports org.vornet.runtime to
            org.vornet.export,
            org.vornet.geometry,
            org.vornet.index,
            org.vornet.io,
            org.vornet.model,
            org.vornet.simd;
}
