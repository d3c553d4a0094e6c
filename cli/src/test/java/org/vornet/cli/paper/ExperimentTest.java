package org.vornet.cli.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vornet.cli.paper.Experiment.Errors;
import org.vornet.cli.paper.Experiment.Result;

class ExperimentTest {
    static Stream<String> smoothFunctionsConvergeAtTheTheoremsRate() {
        return Experiment.all().stream()
                .filter(experiment -> experiment.function().isSmooth()
                        && experiment.function().dimension() <= 4)
                .map(Experiment::name);
    }

    @ParameterizedTest
    @MethodSource
    void smoothFunctionsConvergeAtTheTheoremsRate(String name) {
        Result result = runBriefly(name, 3);
        assertThat(result.rate())
                .isCloseTo(-1.0 / result.experiment().function().dimension(), within(0.1));
        assertThat(result.errors()).allMatch(at -> at.rms() < at.bound() && at.rms() < at.max());
    }

    @Test
    void sparseValidationHidesTheJumpsThatDenseValidationFinds() {
        List<Errors> sparse = runBriefly("jump-1d", 7).errors();
        assertThat(sparse.get(sparse.size() - 1).max()).isLessThan(0.01);
        assertThat(runBriefly("jump-1d-dense", 3).errors()).allMatch(at -> at.max() > 2.9);
    }

    private static Result runBriefly(String name, int repeats) {
        Experiment full = Experiment.all().stream()
                .filter(experiment -> experiment.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new Experiment(
                        name,
                        full.function(),
                        full.evenSites(),
                        full.fewest(),
                        full.most() / 4,
                        full.validation(),
                        repeats)
                .run(0);
    }
}
