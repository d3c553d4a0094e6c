package org.vornet.doctest;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
    @TempDir
    Path folder;

    private List<String> faults(String markdown) throws Exception {
        return Page.faults(Files.writeString(folder.resolve("page.md"), markdown), folder, List.of());
    }

    @Test
    void blocksRunInOrderAndShareVariablesAndFiles() throws Exception {
        assertThat(faults("""
                ```java
                import java.math.BigInteger;

                BigInteger ten = BigInteger.TEN;
                Files.writeString(Path.of("a"), "1\\n2\\n3\\n4\\n");
                ```
                ```console
                $ cat a | \\
                  tee b
                1
                ...
                4

                $ yes | head -1
                $ echo refused; exit 2
                ref...d
                ```
                ```java
                System.out.println(ten + " " + Files.size(Path.of("b")));
                ```
                ```text
                10 8
                ```
                """)).isEmpty();
    }

    @Test
    void aSnippetThatDoesNotCompileIsAFaultAtItsLine() throws Exception {
        assertThat(faults("Text.\n\n```java\nint a = 1;\nint b = c;\n```\n"))
                .singleElement()
                .asString()
                .contains("page.md:4: the page's Java does not compile", "Snippets.java:5:");
    }

    @Test
    void wrongOutputAndAFailedAssertionAreFaults() throws Exception {
        List<String> faults = faults("""
                ```java
                System.out.println(1 + 1);
                ```
                ```text
                3
                ```
                ```java
                assert 1 + 1 == 3;
                ```
                """);
        assertThat(faults).hasSize(2);
        assertThat(faults.get(0)).contains("page.md:2:", "shows\n3", "printed\n2");
        assertThat(faults.get(1)).contains("page.md:8:", "AssertionError", "Snippets.java:8");
    }

    @Test
    void everyWrongCommandIsAFault() throws Exception {
        assertThat(faults("""
                ```console
                $ echo 1x5
                1.5...
                $ seq 2
                1
                $ seq 3
                1
                ...
                2
                $ echo 1 >&2
                1
                $ false
                $ false | cat
                ...
                ```
                ```console
                echo no prompt
                ```
                ```Java
                ```
                """))
                .map(fault -> fault.split(":", -1)[1])
                .containsExactly("2", "4", "6", "10", "12", "13", "17", "20");
    }
}
