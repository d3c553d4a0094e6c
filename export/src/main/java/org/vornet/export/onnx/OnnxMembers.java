package org.vornet.export.onnx;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.core.TieRule;
import org.vornet.model.VoronoiModel;

/** One network in a graph, and what the tie rule makes of its members. Every tensor that it returns is [batch, 1]. */
final class OnnxMembers {
    private final OnnxGraph graph;
    private final int[] rows;

    /** How many cells the form itself fired. */
    private final String fired;

    /** The members that make the value, as int32 of shape [batch, n]: at least one for a query in reach. */
    private final String z;

    private final String first;
    private final String inReach;
    private final String answered;

    /**
     * Adds the network of some of a model's rows.
     *
     * @param queries the queries under the model's scale
     */
    OnnxMembers(OnnxGraph graph, GraphForm form, VoronoiModel model, int[] rows, String queries) {
        this.graph = graph;
        this.rows = rows;
        Points sites = NetworkSites.scaled(model, rows, graph.real);
        OnnxLayers layers = new OnnxLayers(graph, sites, queries);
        inReach = layers.inReach();
        double radius = model.maxDistance();
        String all =
                Double.isInfinite(radius) ? null : graph.matrix("sites", sites.size(), sites.dimension(), sites::get);
        int k = Math.min(model.k(), rows.length);
        if (k == 1) {
            String highest = layers.compact();
            String cells = switch (form) {
                case COMPACT -> highest;
                case PAPER -> layers.paper();
                case PRUNED -> layers.pruned();
            };
            fired = graph.sum("fired_cells", cells, 1);
            // Rounded planes can leave a gap around a vertex. The highest score fills it.
            z = form == GraphForm.COMPACT
                    ? highest
                    : graph.op("members", "Where", graph.cast(fired, OnnxType.BOOL), cells, highest);
            first = graph.argMax("first_member", z);
        } else {
            // The k highest sums are the members even where rounded planes keep some of them below the threshold.
            String sums = form == GraphForm.PAPER ? layers.secondSums() : null;
            // A runtime may not be able to sort the NaNs of a query that is out of reach.
            String ranks =
                    sums != null ? graph.cast(sums, graph.real) : graph.where(inReach, layers.scores(), graph.real, 0);
            OnnxRanking ranking = new OnnxRanking(
                    graph, ranks, k, all == null ? null : nearest -> within(model, all, nearest, k, queries));
            String members = ranking.members();
            fired = graph.sum(
                    "fired_cells",
                    sums == null ? members : graph.op("cells", "Mul", members, layers.secondLayer(sums, k)),
                    1);
            z = model.ties() == TieRule.FIRST ? ranking.firstMembers() : members;
            first = graph.argMax("first_member", ranks);
        }
        answered = all == null ? inReach : graph.op("answered", "And", inReach, within(model, all, first, 1, queries));
    }

    /** Returns the first member's row, or -1. */
    String row() {
        String row = graph.gather("member_row", graph.indices("sample_rows", rows), 0, first);
        return graph.where(answered, graph.cast(row, OnnxType.INT64), OnnxType.INT64, -1);
    }

    /** Returns the number of cells that fired, which is 0 for a query with no row. */
    String fired() {
        return graph.where(answered, graph.cast(fired, OnnxType.INT64), OnnxType.INT64, 0);
    }

    /** Returns a column's value: its fill beyond the maximum distance, and NaN out of reach. */
    String value(OnnxColumn column, TieRule rule) {
        IntToDoubleFunction numbers = k -> column.number(rows[k]);
        String f = graph.constant("sample_values", graph.real, numbers, rows.length);
        String value = switch (rule) {
            case SUM -> sum(f);
            case MEAN -> graph.op("mean", "Div", sum(f), graph.cast(graph.sum("count", z, 1), graph.real));
            case VOTE -> graph.gather("value", f, 0, winner(column.classes(rows)));
            default -> graph.gather("value", f, 0, first);
        };
        if (!answered.equals(inReach)) {
            value = graph.where(answered, value, graph.real, column.fill());
        }
        return graph.where(inReach, value, graph.real, Double.NaN);
    }

    /** Selects, where the paper multiplies, so that a NaN or infinite value stays in its own cell. */
    private String sum(String f) {
        return graph.sum("sum", graph.where(graph.cast(z, OnnxType.BOOL), f, graph.real, 0), 1);
    }

    /** Gives each member the votes of its class. The first with the most is the one met first. */
    private String winner(int[] classes) {
        int[] byClass = IntStream.range(0, classes.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> classes[k]))
                .mapToInt(k -> k)
                .toArray();
        int[] starts = new int[Arrays.stream(classes).max().orElseThrow() + 2];
        for (int i = 0; i < byClass.length; i++) {
            starts[classes[byClass[i]] + 1] = i + 1;
        }
        String votes =
                graph.sumRuns("votes", graph.gather("ballots", z, 1, graph.indices("by_class", byClass)), starts);
        String ofSite = graph.gather("site_votes", votes, 1, graph.indices("classes", classes));
        return graph.argMax("winner", graph.op("member_votes", "Mul", ofSite, z));
    }

    /**
     * Returns whether some sites [batch, count] are within the maximum distance. It measures in a power of two near that
     * distance, so that no square that matters overflows or vanishes.
     */
    private String within(VoronoiModel model, String sites, String chosen, int count, String queries) {
        double radius = model.maxDistance();
        double factor = graph.real.powerOfTwo(-Math.getExponent(radius));
        String query = graph.reshape("query", queries, 1, model.dimension());
        String offset = graph.op("offset", "Sub", query, graph.gather("member_site", sites, 0, chosen));
        String resized = graph.op("offset_resized", "Mul", offset, graph.scalar("radius_factor", graph.real, factor));
        String squared = graph.sum("distance_squared", graph.op("squares", "Mul", resized, resized), 2);
        String limit = graph.scalar("radius_squared", graph.real, (radius * factor) * (radius * factor));
        return graph.op("within", "LessOrEqual", graph.reshape("distances", squared, count), limit);
    }
}
