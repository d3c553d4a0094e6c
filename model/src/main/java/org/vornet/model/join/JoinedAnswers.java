package org.vornet.model.join;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.core.Tally;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.Predictions;
import org.vornet.model.Score;
import org.vornet.model.VoronoiModel;

/** What a join has to say about a batch. */
public final class JoinedAnswers implements BatchAnswers {
    private static final int NO_VALUE = -1;
    private static final int COMPUTED = -2;

    private final Join join;
    private final VoronoiModel model;
    private final KeyedQueries queries;
    private final int k;
    private final int[] nearest;
    private final BitSet[] ties;

    /** For each column and query, the row that gives the value, {@link #COMPUTED} or {@link #NO_VALUE}. */
    private final int[][] sources;

    private final double[][] computed;
    private @Nullable Vote lastVote;

    private record Vote(int query, int column, Predictions result) {}

    /** Answers for some columns, or with a 0 for a model that has none. */
    JoinedAnswers(Join join, KeyedQueries queries, IntStream wanted) {
        this.join = join;
        this.queries = queries;
        model = join.model;
        k = Math.min(model.k(), model.size());
        nearest = new int[queries.size()];
        ties = new BitSet[join.groups.length];
        sources = new int[ties.length][0];
        computed = new double[ties.length][0];
        wanted.boxed()
                .collect(Collectors.groupingBy(column -> join.groups[column], LinkedHashMap::new, Collectors.toList()))
                .forEach(this::answer);
    }

    /** Searches once for all columns that have the same rows. */
    private void answer(Groups groups, List<Integer> columns) {
        BitSet tied = new BitSet();
        for (int column : columns) {
            ties[column] = tied;
            sources[column] = new int[queries.size()];
            computed[column] = new double[queries.size()];
        }
        groups.forEach(queries, k + 1, (query, first) -> {
            boolean isTied = first.length > k && groups.areTied(queries, query, first[k - 1], first[k]);
            int[] rows = isTied && model.ties() != TieRule.FIRST
                    ? members(groups, query)
                    : groups.rowsAt(first, Math.min(k, first.length));
            if (isTied && model.ties() == TieRule.ERROR) {
                throw new TieException(query, queries.point(query), rows);
            }
            tied.set(query, isTied);
            if (columns.get(0) == 0) {
                nearest[query] = rows.length == 0 ? -1 : rows[0];
            }
            for (int i = 0; i < columns.size() && !model.columns().isEmpty(); i++) {
                makeValue(query, columns.get(i), rows);
            }
        });
    }

    private void makeValue(int query, int column, int[] rows) {
        if (rows.length < 2) {
            sources[column][query] = rows.length == 0 ? NO_VALUE : rows[0];
            return;
        }
        Column values = model.columns().get(column);
        TieRule rule = TieRule.valueOf(model.combine(column).name());
        if (model.inverseDistance() > 0) {
            Predictions weighed = weigh(query, column, rows);
            String winner = rule.isArithmetic() ? "" : weighed.text(0, 0);
            sources[column][query] = rule.isArithmetic()
                    ? COMPUTED
                    : IntStream.of(rows)
                            .filter(row -> values.text(row).equals(winner))
                            .findFirst()
                            .orElseThrow();
            computed[column][query] = rule.isArithmetic() ? weighed.number(0, 0) : 0;
            return;
        }
        Map<String, Integer> ballots = new HashMap<>();
        Tally.Result result = Tally.of(
                        rule,
                        IntStream.range(0, rows.length).toArray(),
                        rank -> rule.isArithmetic()
                                ? values.number(rows[rank])
                                : ballots.computeIfAbsent(values.text(rows[rank]), unused -> ballots.size()))
                .result();
        sources[column][query] = rule.isArithmetic() ? COMPUTED : rows[result.row()];
        computed[column][query] = result.value();
    }

    /** Asks a model of just the rows that make a value, so that they weigh to the bit what they do without a join. */
    private Predictions weigh(int query, int column, int[] rows) {
        Column values = model.columns().get(column);
        Column own = model.combine(column) == Combine.VOTE
                ? Column.ofLabels(
                        "value", IntStream.of(rows).mapToObj(values::text).toArray(String[]::new))
                : Column.ofNumbers(
                        "value", IntStream.of(rows).mapToDouble(values::number).toArray());
        return SpaceGroups.builder(model, rows)
                .values(own)
                .k(rows.length)
                .inverseDistance(model.inverseDistance())
                .fit()
                .evaluate(SpaceGroups.scaled(model, queries.point(query)));
    }

    private int[] members(Groups groups, int query) {
        int[] positions = groups.members(queries, query, k);
        return groups.rowsAt(positions, positions.length);
    }

    @Override
    public int size() {
        return nearest.length;
    }

    @Override
    public int row(int query) {
        return nearest[query];
    }

    @Override
    public boolean isTied(int query) {
        return ties[0].get(query);
    }

    @Override
    public int[] members(int query) {
        return members(join.groups[0], query);
    }

    @Override
    public double distance(int query) {
        return nearest[query] < 0 ? Double.NaN : model.distance(nearest[query], queries.point(query));
    }

    @Override
    public boolean hasValue(int query, int column) {
        return sources[column][query] != NO_VALUE;
    }

    @Override
    public double number(int query, int column) {
        int row = sources[column][query];
        if (row == NO_VALUE) {
            return model.fill();
        }
        return row == COMPUTED
                ? computed[column][query]
                : model.columns().get(column).number(row);
    }

    @Override
    public String text(int query, int column) {
        int row = sources[column][query];
        if (row == NO_VALUE) {
            return "";
        }
        return row == COMPUTED
                ? Decimals.toString(computed[column][query])
                : model.columns().get(column).text(row);
    }

    @Override
    public double share(int query, int column, String label) {
        if (!hasValue(query, column)) {
            return Double.NaN;
        }
        Vote vote = lastVote;
        if (vote == null || vote.query != query || vote.column != column) {
            int[] members = members(join.groups[column], query);
            int count = model.ties() == TieRule.FIRST ? Math.min(k, members.length) : members.length;
            vote = new Vote(query, column, weigh(query, column, Arrays.copyOf(members, count)));
            lastVote = vote;
        }
        return vote.result.share(0, 0, label);
    }

    /**
     * Adds these answers to a column's score, if there is one yet. A score judges a model, so they are made into one: query i
     * stands at i on a line, and has a site there if it has a value, and two if it is tied.
     */
    public Score score(@Nullable Score earlier, int column, Column expected) {
        int[] answered = IntStream.range(0, size())
                .filter(query -> hasValue(query, column))
                .flatMap(query -> ties[column].get(query) ? IntStream.of(query, query) : IntStream.of(query))
                .toArray();
        boolean isNumeric = model.columns().get(column).isNumeric();
        double[] sites = new double[answered.length + 1];
        double[] numbers = new double[sites.length];
        String[] texts = new String[sites.length];
        for (int i = 0; i < answered.length; i++) {
            sites[i] = answered[i];
            numbers[i] = isNumeric ? number(answered[i], column) : 0;
            texts[i] = text(answered[i], column);
        }
        sites[answered.length] = -1; // A model needs a site, and no query meets this one.
        texts[answered.length] = "";
        VoronoiModel given = VoronoiModel.builder(sites, 1)
                .values(isNumeric ? Column.ofSpelledNumbers("value", numbers, texts) : Column.ofLabels("value", texts))
                .maxDistance(0)
                .fit();
        double[] places = IntStream.range(0, size()).asDoubleStream().toArray();
        return earlier == null ? Score.of(given, places, 0, expected) : earlier.plus(given, places, 0, expected);
    }
}
