import org.jspecify.annotations.NullMarked;

/** Points, the exact comparison, tie rules and the network of Wu and Xiu. */
@NullMarked
module org.vornet.core {
    requires static org.jspecify;

    exports org.vornet.core;
}
