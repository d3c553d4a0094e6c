package org.vornet.bench.race;

/** A library's search, built on some sites. An answer is a query's k-th nearest row, or how many rows are within a radius. */
interface Contender {
    int answer(double[] x);

    /** Does what the library offers to reach its steady speed, so that a short race measures that speed. */
    default void warmUp() {}

    /** Asks the queries one by one, unless the library has a call for a batch. */
    default void answerAll(double[] queries, int d, double[] answers) {
        answerEach(queries, d, answers);
    }

    default void answerEach(double[] queries, int d, double[] answers) {
        double[] x = new double[d];
        for (int query = 0; query < answers.length; query++) {
            System.arraycopy(queries, query * d, x, 0, d);
            answers[query] = answer(x);
        }
    }
}
