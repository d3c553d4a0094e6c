package org.vornet.bench.race;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.vornet.model.Metric;
import org.vornet.model.Strategy;

/** Times one contender as a program would call it, in a JVM of its own. */
public final class RaceTimer {
    private final int d;
    private final double[] queries;
    private final double[] answers;
    private final boolean isPeer;
    private final Supplier<Contender> build;

    private RaceTimer(Path folder, int d, String[] contender) throws IOException {
        this.d = d;
        double[] sites = read(folder.resolve("sites"));
        queries = read(folder.resolve("queries"));
        answers = new double[queries.length / d];
        isPeer = contender.length == 1;
        build = isPeer
                ? () -> JavaPeers.build(contender[0], sites, d)
                : VornetContender.on(sites, d, question(contender), answers.length);
    }

    /**
     * Reads {@code sites} and {@code queries} from a folder, as native doubles, writes {@code answers} there, and prints
     * nanoseconds. What it times is its mode's choice:
     *
     * <ul>
     *   <li>{@code warm}: a build, and a query in a batch. For Vornet it goes on with a query in a single call, and in a job: a
     *       new model and one batch.
     *   <li>{@code batch}: a query in a batch, and no more.
     *   <li>{@code cold}: a query in the first batches after a build, with its share of the build.
     * </ul>
     *
     * @param arguments the folder, d, the mode, the seconds for the batch or the number of cold batches, and either a peer's name
     *     or k, radius, metric, strategy and threads
     */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        RaceTimer timer = new RaceTimer(
                folder, Integer.parseInt(arguments[1]), Arrays.copyOfRange(arguments, 4, arguments.length));
        double amount = Double.parseDouble(arguments[3]);
        System.out.println(
                switch (arguments[2]) {
                    case "warm" -> timer.warm(amount);
                    case "batch" -> String.valueOf(timer.batch(timer.build.get(), amount));
                    case "cold" -> String.valueOf(timer.cold((int) amount));
                    default -> throw new IllegalArgumentException("there is no mode named " + arguments[2]);
                });
        ByteBuffer bytes =
                ByteBuffer.allocate(Double.BYTES * timer.answers.length).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(timer.answers);
        Files.write(folder.resolve("answers"), bytes.array());
    }

    private static VornetContender.Question question(String[] words) {
        return new VornetContender.Question(
                Integer.parseInt(words[0]),
                Double.parseDouble(words[1]),
                Metric.valueOf(words[2]),
                Strategy.valueOf(words[3]),
                Integer.parseInt(words[4]));
    }

    private double batch(Contender contender, double seconds) {
        contender.warmUp();
        return fastest(seconds, () -> contender.answerAll(queries, d, answers)) / answers.length;
    }

    private String warm(double seconds) {
        Contender contender = build.get();
        double batch = batch(contender, seconds);
        String more = "";
        if (!isPeer) {
            // So many that a batch of them would take a tenth of a second.
            int count = (int) Math.min(answers.length, Math.max(32, 1e8 / batch));
            double[] some = spread(queries, d, count);
            double[] found = new double[some.length / d];
            double single = fastest(seconds / 2, () -> contender.answerEach(some, d, found)) / found.length;
            double job = fastest(seconds / 2, () -> build.get().answerAll(queries, d, answers)) / answers.length;
            more = " " + single + " " + job;
        }
        Contender[] built = new Contender[1];
        return fastest(seconds / 4, () -> built[0] = build.get()) + " " + batch + more;
    }

    private double cold(int batches) {
        long start = System.nanoTime();
        Contender contender = build.get();
        for (int batch = 0; batch < batches; batch++) {
            contender.answerAll(queries, d, answers);
        }
        return (double) (System.nanoTime() - start) / batches / answers.length;
    }

    /** Returns some queries as 32 runs from all parts of the batch, since one part of a photo or raster is not like another. */
    private static double[] spread(double[] queries, int d, int count) {
        int runs = Math.min(32, count);
        int length = count / runs * d;
        double[] some = Arrays.copyOf(queries, runs * length);
        for (int run = 0; run < runs; run++) {
            System.arraycopy(queries, queries.length / d / runs * run * d, some, run * length, length);
        }
        return some;
    }

    /** Repeats some work for so long, and at least twice, and returns the nanoseconds of its fastest round. */
    private static double fastest(double seconds, Runnable work) {
        double least = Double.POSITIVE_INFINITY;
        double spent = 0;
        for (int round = 0; round < 2 || spent < seconds * 1e9; round++) {
            long start = System.nanoTime();
            work.run();
            double nanos = (double) (System.nanoTime() - start);
            least = Math.min(least, nanos);
            spent += nanos;
        }
        return least;
    }

    private static double[] read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder());
        double[] numbers = new double[bytes.remaining() / Double.BYTES];
        bytes.asDoubleBuffer().get(numbers);
        return numbers;
    }
}
