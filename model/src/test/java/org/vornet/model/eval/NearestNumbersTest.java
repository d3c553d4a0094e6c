package org.vornet.model.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.Points;
import org.vornet.model.Strategy;
import org.vornet.model.search.Lookup;

class NearestNumbersTest {
    private static final int QUERIES = 15_000;

    /** Whole coordinates bring duplicates, and queries at halves bring ties. Every seventh row is absent. */
    @ParameterizedTest
    @CsvSource({"1, 40000, 100000", "2, 100000, 700", "3, 30000, 60", "4, 30000, 25"})
    void theCopyComesAfterManyQueriesAndChangesNoAnswer(int d, int n, int side) {
        Random random = new Random(d);
        Points sites =
                Points.of(random.ints((long) n * d, 0, side).asDoubleStream().toArray(), d);
        BitSet absent = new BitSet();
        for (int row = 0; row < n; row += 7) {
            absent.set(row);
        }
        Lookup lookup = Lookup.build(sites, absent, Strategy.TREE, 1);
        double[] byRow = random.doubles(n).toArray();
        NearestNumbers numbers = new NearestNumbers(lookup, byRow);
        int ties = 0;
        for (int query = 0; query < QUERIES; query++) {
            double[] x =
                    random.ints(d, -2, 2 * side + 2).mapToDouble(i -> i / 2.0).toArray();
            int[] members = lookup.engine.members(x, 0);
            assertThat(numbers.at(x)).isEqualTo(byRow[members[0]]);
            ties += members.length > 1 && numbers.isOrdered() ? 1 : 0;
            if (query == 1000) {
                assertThat(numbers.isOrdered()).isFalse();
            }
        }
        assertThat(ties).as("ties that the copy answered").isGreaterThan(100);
    }
}
