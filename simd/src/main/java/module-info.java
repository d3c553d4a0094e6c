import org.jspecify.annotations.NullMarked;

/** The vector kernels, their scalar twins, the sweep and the scan. Internal to Vornet: not an API for programs. */
@NullMarked
module org.vornet.simd {
    requires static org.jspecify;
    requires jdk.management;
    requires transitive org.vornet.core;
    requires transitive org.vornet.runtime;

    exports org.vornet.simd to
            org.vornet.index,
            org.vornet.model;
    exports org.vornet.simd.tree to
            org.vornet.index;
    exports org.vornet.simd.scan to
            org.vornet.model;
    exports org.vornet.simd.sweep to
            org.vornet.model;
}
