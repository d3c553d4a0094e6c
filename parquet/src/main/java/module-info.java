import org.jspecify.annotations.NullMarked;

/** Parquet files in and out. */
@NullMarked
module org.vornet.parquet {
    requires static org.jspecify;
    requires transitive org.vornet.io;
    // The jar holds these three, and the first works through sun.misc.Unsafe.
    requires static aircompressor;
    requires static dec;
    requires static parquet.format.structures;
    requires jdk.unsupported;

    exports org.vornet.parquet;

    provides org.vornet.io.table.TableFormat with
            org.vornet.parquet.table.ParquetFormat;
}
