package org.vornet.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/**
 * What {@code verify/soak} runs. One JVM records a digest of the rows and distances of each batch, for the k nearest or a
 * radius, and others replay those
 * batches with other strategies and numbers of threads. In each batch, some queries are also asked one by one, and one is
 * held to the exact comparison. A round's batches grow until it has had its time, so the clock sets how many there are, but
 * never what is in them.
 */
public final class Soak {
    private static final long ROUND_NANOSECONDS = 40_000_000;
    private static final int SINGLE_QUERIES = 4;

    private long queries;
    private int faults;

    private Soak() {}

    /** Takes {@code record PLAN QUERIES SEED} or {@code replay PLAN SEED}, and exits with 1 on any difference. */
    public static void main(String[] arguments) throws IOException {
        Soak soak = new Soak();
        Path plan = Path.of(arguments[1]);
        long start = System.nanoTime();
        if (arguments[0].equals("record")) {
            Files.write(plan, soak.record(Long.parseLong(arguments[2]), Long.parseLong(arguments[3])));
        } else {
            soak.replay(Files.readAllLines(plan), Long.parseLong(arguments[2]));
        }
        System.out.printf(
                "%s: %,d queries on %d sets of sites, %d differences, %d s%n",
                VoronoiModel.kernels(),
                soak.queries,
                Files.readAllLines(plan).size(),
                soak.faults,
                (System.nanoTime() - start) / 1_000_000_000);
        System.exit(soak.faults == 0 ? 0 : 1);
    }

    /** Returns a line for each round: its seed, and the digest of each batch. */
    private List<String> record(long wanted, long firstSeed) {
        List<String> lines = new ArrayList<>();
        for (long seed = firstSeed * 1_000_000; queries < wanted; seed++) {
            SoakRound round = new SoakRound(seed);
            VoronoiModel model = round.model(Strategy.AUTO, 1);
            StringJoiner line = new StringJoiner(" ").add(Long.toString(seed));
            long end = System.nanoTime() + ROUND_NANOSECONDS;
            for (int batch = 0; batch == 0 || System.nanoTime() < end; batch++) {
                line.add(Long.toString(answer(round, model, batch, new SplittableRandom(seed + batch))));
            }
            lines.add(line.toString());
        }
        return lines;
    }

    private void replay(List<String> lines, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (String line : lines) {
            long[] fields = Arrays.stream(line.split(" ", -1))
                    .mapToLong(Long::parseLong)
                    .toArray();
            SoakRound round = new SoakRound(fields[0]);
            List<Strategy> strategies = round.affordable();
            VoronoiModel model = round.model(strategies.get(random.nextInt(strategies.size())), random.nextInt(1, 6));
            for (int batch = 0; batch + 1 < fields.length; batch++) {
                if (answer(round, model, batch, random) != fields[batch + 1]) {
                    report(round, model, "batch " + batch + " differs from the recorded one");
                }
            }
        }
    }

    /** Answers a batch, and returns the digest. Every other round asks for distances. */
    private long answer(SoakRound round, VoronoiModel model, int batch, SplittableRandom random) {
        if (!Double.isNaN(round.radius)) {
            return answerWithin(round, model, batch, random);
        }
        double[] x = round.queries(batch);
        int count = round.size(batch);
        int k = round.k;
        int[] rows = new int[count * k];
        double[] distances = model.size() % 2 == 0 ? new double[rows.length] : null;
        model.nearest(x, k, rows, distances);
        for (int i = 0; i < SINGLE_QUERIES; i++) {
            int query = random.nextInt(count);
            int[] alone = new int[k];
            model.nearest(Arrays.copyOfRange(x, query * round.d, (query + 1) * round.d), k, alone, null);
            if (!Arrays.equals(alone, 0, k, rows, query * k, (query + 1) * k)
                    || (i == 0 && !Arrays.equals(alone, round.byDefinition(x, query)))) {
                report(round, model, "query " + query + " of batch " + batch + " has two answers");
            }
        }
        queries += count;
        long digest = 0;
        for (int i = 0; i < rows.length; i++) {
            long bits = distances == null ? 0 : Double.doubleToLongBits(distances[i]);
            digest = mix(digest, bits, rows[i]);
        }
        return digest;
    }

    /** Does the same for a radius, whose pairs must be as many as its counts. */
    private long answerWithin(SoakRound round, VoronoiModel model, int batch, SplittableRandom random) {
        double[] x = round.queries(batch);
        int[] counts = new int[round.size(batch)];
        model.countWithin(x, round.radius, counts);
        int chosen = random.nextInt(counts.length);
        IntStream.Builder ofChosen = IntStream.builder();
        long[] digest = {0};
        model.within(x, round.radius, VoronoiModel.ALL, (query, rank, row, distance) -> {
            digest[0] = mix(digest[0], Double.doubleToLongBits(distance) + query, row);
            counts[query]--;
            if (query == chosen) {
                ofChosen.add(row);
            }
        });
        int[] alone = model.within(Arrays.copyOfRange(x, chosen * round.d, (chosen + 1) * round.d), round.radius);
        if (Arrays.stream(counts).anyMatch(count -> count != 0)
                || !Arrays.equals(alone, ofChosen.build().toArray())
                || !Arrays.equals(alone, round.withinByDefinition(x, chosen))) {
            report(round, model, "the counts or query " + chosen + " of batch " + batch + " have two answers");
        }
        queries += counts.length;
        return digest[0];
    }

    private static long mix(long digest, long bits, int row) {
        return Long.rotateLeft(digest + bits, 29) * 0x9E3779B97F4A7C15L + row;
    }

    private void report(SoakRound round, VoronoiModel model, String fault) {
        faults++;
        System.out.println(round + ", " + model + ": " + fault);
    }
}
