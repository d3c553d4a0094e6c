package org.vornet.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vornet.doctest.Page;

class SparkPageTest {
    @Test
    void theSparkPageRunsAsWritten(@TempDir Path folder) throws Exception {
        List<String> options = List.of(
                "@" + Path.of("src/test/jvm.options").toAbsolutePath(), "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
        assertThat(Page.faults(Path.of("../docs/spark.md"), folder, options)).isEmpty();
    }
}
