package org.vornet.verify;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Random;
import net.jqwik.api.Example;
import org.vornet.model.Strategy;

/** What {@link RanksTest} checks, on the hard cases, with the default kernels only. */
class HardCaseRanksTest {
    @Example
    void everyHardCaseGivesTheOraclesOrder() throws IOException {
        Random random = new Random(1);
        for (String name : HardCases.names()) {
            RanksTest.verify(HardCases.load(name), EnumSet.of(Strategy.SWEEP, Strategy.SCAN, Strategy.TREE), random);
        }
    }
}
