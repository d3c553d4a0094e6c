package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReportsTest {
    private static final VoronoiModel MODEL = VoronoiModel.fit(new double[] {0, 2, 10}, 1, new double[] {1, 2, 3});

    @Test
    void aScoreCountsAndMeasures() {
        Score score = Score.of(MODEL, new double[] {0, 1, 2, 9}, 0, Column.ofNumbers("y", new double[] {1, 1, 5, 7}));
        assertThat(new int[] {score.rows(), score.tied(), score.correct()}).containsExactly(4, 1, 2);
        assertThat(score.rmsError()).hasValue(2.5);
        assertThat(score.maxError()).hasValue(4);
    }

    @Test
    void anAuditTellsAnotherMemberFromAWrongRow() {
        Audit audit = Audit.of(MODEL, new double[] {0, 1, 3, 9, 9}, new int[] {0, 1, 0, 0, 3}, 2);
        assertThat(new int[] {audit.right(), audit.otherMember(), audit.wrong()})
                .containsExactly(1, 1, 3);
        assertThat(audit.worst())
                .containsExactly(new Audit.Miss(4, 3, Double.POSITIVE_INFINITY, 2, 1), new Audit.Miss(3, 0, 9, 2, 1));
    }

    @Test
    void aCrossCheckKeepsToItsBudget() {
        CrossCheck check = CrossCheck.of(MODEL, new double[] {0, 1, 2, 3, 4}, 12);
        assertThat(check.checked(Strategy.TREE)).isEqualTo(5);
        assertThat(check.checked(Strategy.NETWORK)).isEqualTo(2);
        assertThat(check.tied()).isEqualTo(1);
        assertThat(check.differences()).isEmpty();
    }

    @Test
    void aCrossCheckCatchesThePlainNetwork() {
        VoronoiModel tiny = VoronoiModel.builder(new double[] {0, 3e-200}, 1).fit();
        assertThat(CrossCheck.of(tiny, new double[] {0}, 1000).plainWrong()).isEqualTo(1);
    }
}
