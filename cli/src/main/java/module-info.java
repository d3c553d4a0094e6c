import org.jspecify.annotations.NullMarked;

/** The command line. */
@NullMarked
module org.vornet.cli {
    requires static org.jspecify;
    requires info.picocli;
    requires java.desktop;
    requires java.management;
    requires me.tongfei.progressbar;
    requires org.knowm.xchart;
    requires org.vornet.export;
    requires org.vornet.geometry;
    requires org.vornet.io;
    requires org.vornet.parquet;

    exports org.vornet.cli;

    opens org.vornet.cli to
            info.picocli;
    opens org.vornet.cli.command to
            info.picocli;
    opens org.vornet.cli.input to
            info.picocli;
    opens org.vornet.cli.terminal to
            info.picocli;
}
