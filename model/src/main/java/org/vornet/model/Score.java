package org.vornet.model;

import java.util.BitSet;
import java.util.OptionalDouble;
import org.vornet.model.eval.Answers;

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

    /**
     * Scores each sample's value against what the other samples predict for it, which is how k or a scale is chosen. Other
     * rows at the same site count as others. The scale stays as it was measured on all samples.
     *
     * @param column the place of the column in {@link VoronoiModel#columns}
     */
    public static Score leaveOneOut(VoronoiModel model, int column) {
        Column values = model.columns().get(column);
        // A tie in another column is no reason to refuse this one, and its search would be wasted.
        VoronoiModel alone = model.columns().size() == 1 ? model : model.withValues(values);
        BitSet absent = new BitSet();
        for (int row = 0; row < model.size(); row++) {
            absent.set(row, !model.contains(row));
        }
        return new Score().plus(alone.leaveOneOut().answers, 0, values, values.withMissing(absent));
    }

    /** Returns the score of this one's queries and then some more, to the bit as if {@link #of} had been given all. */
    public Score plus(VoronoiModel model, double[] queries, int column, Column expected) {
        Column values = model.columns().get(column);
        return plus(model.evaluate(queries).answers, column, values, expected);
    }

    private Score plus(Answers answers, int column, Column values, Column expected) {
        boolean numeric = values.isNumeric() && expected.isNumeric();
        if (answers.size != expected.size()) {
            throw new IllegalArgumentException(
                    "there are " + answers.size + " queries but " + expected.size() + " expected values");
        }
        Score score = new Score(this);
        for (int query = 0; query < expected.size(); query++) {
            if (expected.isMissing(query)) {
                continue;
            }
            score.rows++;
            if (!answers.hasValue(query, column)) {
                score.unanswered++;
                continue;
            }
            score.tied += answers.isTied(query, column) ? 1 : 0;
            int row = answers.source(query, column);
            boolean agrees = row == Answers.COMPUTED
                    ? expected.isNumeric() && answers.number(query, column) == expected.number(query)
                    : values.agrees(row, expected, query);
            score.correct += agrees ? 1 : 0;
            if (numeric) {
                score.addError(agrees ? 0 : Math.abs(answers.number(query, column) - expected.number(query)));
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

    /** Returns how many had more than k members. */
    public int tied() {
        return tied;
    }

    /** Returns how many got exactly the expected value. */
    public int correct() {
        return correct;
    }

    /** Returns how many got no answer, as beyond the maximum distance. They are not correct, and have no error. */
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
