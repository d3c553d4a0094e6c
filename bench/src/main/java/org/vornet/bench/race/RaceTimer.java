package org.vornet.bench.race;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.vornet.model.Strategy;

/** Times one contender as a program would call it, in a JVM of its own. */
public final class RaceTimer {
    private RaceTimer() {}

    /**
     * Reads {@code sites} and {@code queries} from a folder, as native doubles, and writes {@code answers} there. It prints
     * the nanoseconds of a build, and those of a query in a batch. For Vornet it goes on with a query in a single call, and
     * in a job: a new model and one batch.
     *
     * @param arguments the folder, d, the seconds for the batch, and either a peer's name or k, radius, strategy and threads
     */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        int d = Integer.parseInt(arguments[1]);
        double seconds = Double.parseDouble(arguments[2]);
        double[] sites = read(folder.resolve("sites"));
        double[] queries = read(folder.resolve("queries"));
        double[] answers = new double[queries.length / d];
        boolean isPeer = arguments.length == 4;
        Supplier<Contender> build = isPeer
                ? () -> JavaPeers.build(arguments[3], sites, d)
                : VornetContender.on(sites, d, question(arguments), answers.length);

        Contender contender = build.get();
        contender.warmUp();
        double batch = fastest(seconds, () -> contender.answerAll(queries, d, answers)) / answers.length;
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * answers.length).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(answers);
        Files.write(folder.resolve("answers"), bytes.array());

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
        System.out.println(fastest(seconds / 4, () -> built[0] = build.get()) + " " + batch + more);
    }

    private static VornetContender.Question question(String[] arguments) {
        return new VornetContender.Question(
                Integer.parseInt(arguments[3]),
                Double.parseDouble(arguments[4]),
                Strategy.valueOf(arguments[5]),
                Integer.parseInt(arguments[6]));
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
