import org.jspecify.annotations.NullMarked;

/** Parquet files in and out. */
@NullMarked
module org.vornet.parquet {
    requires static org.jspecify;
    requires transitive org.vornet.io;
    requires aircompressor;
    requires dec;
    requires parquet.format.structures;

    exports org.vornet.parquet;

    provides org.vornet.io.table.TableFormat with
            org.vornet.parquet.table.ParquetFormat;
}
