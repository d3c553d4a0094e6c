package org.vornet.model;

import java.util.OptionalDouble;

/** How well a model predicts values that are known. Queries whose expected value is missing are left out. */
public final class Score {
    private int rows;
    private int tied;
    private int correct;
    private int unanswered;
    private boolean hasErrors;
    private double maxError;

    /** The sum of the squared errors, as shares of the greatest, so that it cannot overflow. */
    private double shares;

    private Score() {}

    private Score(Score earlier) {
        rows = earlier.rows;
        tied = earlier.tied;
        correct = earlier.correct;
        unanswered = earlier.unanswered;
        hasErrors = earlier.hasErrors;
        maxError = earlier.maxError;
        shares = earlier.shares;
    }

    /**
     * Scores one of a model's value columns.
     *
     * @param queries the queries, one after another
     * @param column the place of the column in {@link VoronoiModel#columns}
     * @param expected the true value at each query
     * @throws IllegalArgumentException if a query is refused, or the numbers of queries and values differ
     */
    public static Score of(VoronoiModel model, double[] queries, int column, Column expected) {
        return new Score().plus(model, queries, column, expected);
    }

    /** Returns the score of this one's queries and then some more, to the bit as if {@link #of} had been given all. */
    public Score plus(VoronoiModel model, double[] queries, int column, Column expected) {
        boolean numeric = model.columns().get(column).isNumeric() && expected.isNumeric();
        Predictions predictions = model.evaluate(queries);
        if (predictions.size() != expected.size()) {
            throw new IllegalArgumentException(
                    "there are " + predictions.size() + " queries but " + expected.size() + " expected values");
        }
        Score score = new Score(this);
        for (int query = 0; query < expected.size(); query++) {
            if (expected.isMissing(query)) {
                continue;
            }
            score.rows++;
            if (!predictions.hasValue(query, column)) {
                score.unanswered++;
                continue;
            }
            score.tied += predictions.isTied(query, column) ? 1 : 0;
            boolean agrees = predictions.agrees(query, column, expected);
            score.correct += agrees ? 1 : 0;
            if (numeric) {
                score.addError(agrees ? 0 : Math.abs(predictions.number(query, column) - expected.number(query)));
            }
        }
        return score;
    }

    private void addError(double error) {
        hasErrors = true;
        if (error > maxError) {
            shares = 1 + shares * (maxError / error) * (maxError / error);
        } else if (error > 0) {
            shares += (error / maxError) * (error / maxError);
        }
        maxError = Math.max(maxError, error);
    }

    /** Returns the number of queries that were scored. */
    public int rows() {
        return rows;
    }

    /** Returns how many had two or more members. */
    public int tied() {
        return tied;
    }

    /** Returns how many got exactly the expected value. */
    public int correct() {
        return correct;
    }

    /** Returns how many were beyond the maximum distance. They are not correct, and have no error. */
    public int unanswered() {
        return unanswered;
    }

    /** Returns the share that is correct, from 0 to 1, or NaN if there are no rows. */
    public double accuracy() {
        return (double) correct / rows;
    }

    /** Returns the root-mean-square error, if the values are numbers and any query got one. */
    public OptionalDouble rmsError() {
        if (!hasErrors || !Double.isFinite(maxError)) {
            return maxError();
        }
        return OptionalDouble.of(maxError * Math.sqrt(shares / (rows - unanswered)));
    }

    /** Returns the greatest absolute error, if the values are numbers and any query got one. */
    public OptionalDouble maxError() {
        return hasErrors ? OptionalDouble.of(maxError) : OptionalDouble.empty();
    }
}
