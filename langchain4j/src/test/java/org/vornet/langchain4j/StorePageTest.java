package org.vornet.langchain4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vornet.doctest.Page;

class StorePageTest {
    @Test
    void thePageRunsAsWritten(@TempDir Path folder) throws Exception {
        assertThat(Page.faults(Path.of("../docs/langchain4j.md"), folder, List.of("-XX:TieredStopAtLevel=1")))
                .isEmpty();
    }
}
