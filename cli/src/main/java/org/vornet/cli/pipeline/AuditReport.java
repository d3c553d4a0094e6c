package org.vornet.cli.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.Decimals;
import org.vornet.io.Queries.Batch;
import org.vornet.model.Audit;
import org.vornet.model.VoronoiModel;

/** Adds up the audits of a run's batches under one model, and prints them. */
final class AuditReport {
    private static final int WORST_SHOWN = 10;

    private final VoronoiModel model;
    private final List<Mistake> worst = new ArrayList<>();
    private Audit total;
    private boolean isNearestOnly;
    private boolean mayCountFromOne = true;

    private record Mistake(double excess, String text) {}

    AuditReport(VoronoiModel model) {
        this.model = model;
        total = Audit.of(model, new double[0], new int[0], 0);
    }

    /** Audits the rows that were given for a batch, whose queries have those coordinates under this model. */
    void add(Batch batch, double[] queries, int[] rows) {
        if (queries.length == 0) {
            return;
        }
        Audit audit = Audit.of(model, queries, rows, WORST_SHOWN);
        total = total.followedBy(audit);
        isNearestOnly |= rows.length < (long) model.k() * audit.queries();
        for (Audit.Miss miss : audit.worst()) {
            worst.add(new Mistake(miss.givenDistance() - miss.nearestDistance(), describe(miss, batch)));
        }
        worst.sort(Comparator.comparingDouble(Mistake::excess).reversed());
        worst.subList(Math.min(WORST_SHOWN, worst.size()), worst.size()).clear();
        mayCountFromOne = mayCountFromOne && audit.wrong() > 0 && isRightFromOne(queries, rows);
    }

    private String describe(Audit.Miss miss, Batch batch) {
        String answer = Double.isFinite(miss.givenDistance())
                ? "row " + miss.givenRow() + " at distance " + Decimals.toString(batch.toDistance(miss.givenDistance()))
                : "no site";
        String truth = miss.nearestRow() < 0
                ? "no sample is left"
                : (model.k() == 1 ? "the nearest is row " : "that rank belongs to row ") + miss.nearestRow()
                        + " at distance " + Decimals.toString(batch.toDistance(miss.nearestDistance()));
        return batch.placeOfQuery(miss.query()) + ": given " + answer + ", but " + truth;
    }

    private boolean isRightFromOne(double[] queries, int[] rows) {
        int[] fromZero = Arrays.stream(rows).map(row -> row - 1).toArray();
        return Audit.of(model, queries, fromZero, 0).wrong() == 0;
    }

    /** Returns whether the given rows fit this report's model better than another's. */
    boolean fitsBetterThan(AuditReport other) {
        if ((total.wrong() == 0) != (other.total.wrong() == 0)) {
            return total.wrong() == 0;
        }
        if (mayCountFromOne != other.mayCountFromOne) {
            return mayCountFromOne;
        }
        return total.recall() != other.total.recall()
                ? total.recall() > other.total.recall()
                : total.wrong() < other.total.wrong();
    }

    /** Returns the two figures by which readings are compared. */
    String brief() {
        return total.wrong() + " wrong, recall " + Decimals.toString(total.recall());
    }

    /** Prints the counts and the worst answers, and returns whether none is wrong. */
    boolean print(Terminal terminal) throws IOException {
        terminal.print("queries", total.queries());
        terminal.print("right", total.right());
        terminal.print("other_member", total.otherMember());
        terminal.print("wrong", total.wrong());
        terminal.print("recall", total.recall());
        terminal.print("recall_least", total.leastRecall());
        terminal.print("recall_p5", total.recallPercentile(5));
        for (Mistake mistake : worst) {
            terminal.print("worst", mistake.text());
        }
        if (isNearestOnly) {
            terminal.warn("k is " + model.k()
                    + ", but the file gives one row for each query, so only the nearest is audited");
        }
        if (mayCountFromOne) {
            terminal.warn(
                    "the rows would all be right if they counted from 1, as in R and MATLAB; here they count from 0");
        }
        return total.wrong() == 0;
    }
}
