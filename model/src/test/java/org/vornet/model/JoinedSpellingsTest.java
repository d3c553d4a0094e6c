package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class JoinedSpellingsTest {
    private static final double[] NUMBERS = {501, 7.5};

    @Test
    void eachRowHasItsOwnAndTheEndsAreCopied() {
        int[] ends = {5, 9};
        Column column = Column.ofSpelledNumbers("v", NUMBERS, "005017.50", ends);
        ends[0] = 1;
        assertThat(column.text(0)).isEqualTo("00501");
        assertThat(column.text(1)).isEqualTo("7.50");
    }

    @Test
    void endsThatDoNotFitAreRefused() {
        for (int[] ends : new int[][] {{5}, {5, 4}, {-1, 9}, {5, 10}}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Column.ofSpelledNumbers("v", NUMBERS, "005017.50", ends))
                    .withMessageContaining("column v");
        }
    }
}
