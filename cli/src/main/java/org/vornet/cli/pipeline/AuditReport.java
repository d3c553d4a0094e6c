package org.vornet.cli.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.Decimals;
import org.vornet.io.NearestRows;
import org.vornet.io.Queries.Batch;
import org.vornet.model.Audit;
import org.vornet.model.VoronoiModel;

/** Adds up the audits of a run's batches, and prints them. */
public final class AuditReport implements QueryStream.Job {
    private static final int WORST_SHOWN = 10;

    private final VoronoiModel model;
    private final NearestRows given;
    private final List<Mistake> worst = new ArrayList<>();
    private long right;
    private long otherMember;
    private long wrong;
    private boolean isNearestOnly;
    private boolean mayCountFromOne = true;

    private record Mistake(double excess, String text) {}

    public AuditReport(VoronoiModel model, NearestRows given) {
        this.model = model;
        this.given = given;
    }

    @Override
    public void accept(Batch batch) throws IOException {
        int[] rows = given.next(batch);
        Audit audit = Audit.of(model, batch.coordinates(), rows, WORST_SHOWN);
        isNearestOnly |=
                model.k() > 1 && rows.length < (long) model.k() * (batch.coordinates().length / model.dimension());
        right += audit.right();
        otherMember += audit.otherMember();
        wrong += audit.wrong();
        for (Audit.Miss miss : audit.worst()) {
            String answer = Double.isFinite(miss.givenDistance())
                    ? "row " + miss.givenRow() + " at distance "
                            + Decimals.toString(batch.toDistance(miss.givenDistance()))
                    : "no site";
            String truth = miss.nearestRow() < 0
                    ? "no sample is left"
                    : (model.k() == 1 ? "the nearest is row " : "that rank belongs to row ") + miss.nearestRow()
                            + " at distance " + Decimals.toString(batch.toDistance(miss.nearestDistance()));
            worst.add(new Mistake(
                    miss.givenDistance() - miss.nearestDistance(),
                    batch.placeOfQuery(miss.query()) + ": given " + answer + ", but " + truth));
        }
        worst.sort(Comparator.comparingDouble(Mistake::excess).reversed());
        worst.subList(Math.min(WORST_SHOWN, worst.size()), worst.size()).clear();
        mayCountFromOne = mayCountFromOne && audit.wrong() > 0 && isRightFromOne(batch, rows);
    }

    private boolean isRightFromOne(Batch batch, int[] rows) {
        int[] fromZero = Arrays.stream(rows).map(row -> row - 1).toArray();
        return Audit.of(model, batch.coordinates(), fromZero, 0).wrong() == 0;
    }

    /** Prints the counts and the worst answers, and returns whether none is wrong. */
    public boolean print(Terminal terminal) throws IOException {
        terminal.print("queries", right + otherMember + wrong);
        terminal.print("right", right);
        terminal.print("other_member", otherMember);
        terminal.print("wrong", wrong);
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
        return wrong == 0;
    }
}
