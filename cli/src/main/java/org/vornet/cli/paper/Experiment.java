package org.vornet.cli.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.vornet.geometry.Clip;
import org.vornet.geometry.ErrorBound;
import org.vornet.model.Predictions;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/**
 * The error of the network against the number of sites, which doubles from {@code fewest} to {@code most}.
 *
 * @param evenSites whether the sites are equally spaced, and shifted anew in each repeat, or else random
 * @param validation how many random points measure the error
 */
record Experiment(
        String name, PaperFunction function, boolean evenSites, int fewest, int most, int validation, int repeats) {

    /** The network costs n^2 a point, so it answers at the smallest n only, and for at most this many points. */
    private static final int NETWORK_POINTS = 2000;

    /** The errors at one n. The bound is NaN where the theorem does not hold. */
    record Errors(int n, double max, double rms, double bound) {}

    /** The medians over the repeats at each n, and on how many points the network and the tree agreed. */
    record Result(Experiment experiment, List<Errors> errors, int networkPoints) {
        /** Returns the least-squares slope of log(rms) against log(n). */
        double rate() {
            double meanX = meanLog(Errors::n);
            double meanY = meanLog(Errors::rms);
            double covariance = 0;
            double variance = 0;
            for (Errors at : errors) {
                double x = StrictMath.log(at.n()) - meanX;
                covariance += x * (StrictMath.log(at.rms()) - meanY);
                variance += x * x;
            }
            return covariance / variance;
        }

        /** Returns the fitted line at some n. */
        double fitted(int n) {
            return StrictMath.exp(meanLog(Errors::rms) + rate() * (StrictMath.log(n) - meanLog(Errors::n)));
        }

        private double meanLog(ToDoubleFunction<Errors> figure) {
            return errors.stream().mapToDouble(figure).map(StrictMath::log).sum() / errors.size();
        }
    }

    /** Returns the paper's error experiments in its order, with the jumps measured densely too, and d = 10. */
    static List<Experiment> all() {
        PaperFunction sine = PaperFunction.sine(1, 4);
        PaperFunction jumps = PaperFunction.jumps();
        return List.of(
                new Experiment("sine-1d-uniform", sine, true, 16, 16_384, 200, 15),
                new Experiment("sine-1d-random", sine, false, 16, 16_384, 200, 15),
                new Experiment("jump-1d", jumps, true, 16, 16_384, 200, 41),
                new Experiment("jump-1d-dense", jumps, true, 16, 2048, 100_000, 41),
                random("sine-2d", PaperFunction.sine(2, 2), 16_384, 5),
                random("gaussian-2d", PaperFunction.gaussian(2), 16_384, 5),
                random("sine-4d", PaperFunction.sine(4, 1), 65_536, 5),
                random("gaussian-4d", PaperFunction.gaussian(4), 65_536, 5),
                random("sine-10d", PaperFunction.sine(10, 1), 16_384, 3),
                random("gaussian-10d", PaperFunction.gaussian(10), 16_384, 3));
    }

    private static Experiment random(String name, PaperFunction function, int most, int repeats) {
        return new Experiment(name, function, false, 64, most, 10_000, repeats);
    }

    /** Returns the exponent of n that the true L2 error follows. A jump halves it. */
    double expectedRate() {
        return (function.isSmooth() ? -1.0 : -0.5) / function.dimension();
    }

    Result run(long seed) {
        SplittableRandom random = new SplittableRandom(seed + name.hashCode());
        List<List<Errors>> runs = new ArrayList<>();
        for (int repeat = 0; repeat < repeats; repeat++) {
            double[] queries = function.randomPoints(validation, random);
            double[] truth = function.at(queries);
            List<Errors> run = new ArrayList<>();
            for (int n = fewest; n <= most; n *= 2) {
                double[] sites =
                        evenSites ? PaperFunction.evenPoints(n, random.nextDouble()) : function.randomPoints(n, random);
                VoronoiModel tree = VoronoiModel.builder(sites, function.dimension())
                        .values(function.at(sites))
                        .strategy(Strategy.TREE)
                        .fit();
                Predictions answers = tree.evaluate(queries);
                if (repeat == 0 && n == fewest) {
                    requireSameFromNetwork(tree, queries, answers);
                }
                run.add(measure(tree, answers, truth));
            }
            runs.add(run);
        }
        List<Errors> medians = IntStream.range(0, runs.get(0).size())
                .mapToObj(size -> median(runs.stream().map(run -> run.get(size)).toList()))
                .toList();
        return new Result(this, medians, Math.min(validation, NETWORK_POINTS));
    }

    private void requireSameFromNetwork(VoronoiModel tree, double[] queries, Predictions answers) {
        int count = Math.min(validation, NETWORK_POINTS);
        Predictions network = tree.toBuilder()
                .strategy(Strategy.NETWORK)
                .fit()
                .evaluate(Arrays.copyOf(queries, count * function.dimension()));
        for (int q = 0; q < count; q++) {
            if (!Arrays.equals(network.members(q), answers.members(q))) {
                throw new IllegalStateException(name + ": the network and the tree differ at validation point " + q);
            }
        }
    }

    private Errors measure(VoronoiModel model, Predictions answers, double[] truth) {
        double max = 0;
        double squares = 0;
        for (int q = 0; q < truth.length; q++) {
            double error = Math.abs(answers.number(q, 0) - truth[q]);
            max = Math.max(max, error);
            squares += error * error;
        }
        double bound = function.isSmooth() ? bound(model, answers) : Double.NaN;
        return new Errors(model.size(), max, Math.sqrt(squares / truth.length), bound);
    }

    /** Above two dimensions, the validation points also estimate the theorem's integral. */
    private double bound(VoronoiModel model, Predictions answers) {
        int d = function.dimension();
        if (d <= 2) {
            Clip cube = Clip.box(
                    Arrays.copyOf(new double[] {function.low(), function.low()}, d),
                    Arrays.copyOf(new double[] {1, 1}, d));
            return ErrorBound.of(model, cube, function.lipschitz()).l2Bound();
        }
        double squares = 0;
        for (int q = 0; q < validation; q++) {
            double distance = answers.distance(q);
            squares += distance * distance;
        }
        return function.lipschitz() * Math.sqrt(squares / validation);
    }

    private static Errors median(List<Errors> runs) {
        return new Errors(
                runs.get(0).n(), median(runs, Errors::max), median(runs, Errors::rms), median(runs, Errors::bound));
    }

    private static double median(List<Errors> runs, ToDoubleFunction<Errors> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }
}
