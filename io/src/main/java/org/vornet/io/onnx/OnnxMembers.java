package org.vornet.io.onnx;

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

    /** The members, as int32 of shape [batch, n]: at least one for a query in reach. */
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
        String highest = layers.compact();
        if (form == GraphForm.COMPACT) {
            fired = graph.sum("fired_cells", highest, 1);
            z = highest;
        } else {
            // Rounded planes can leave a gap around a vertex. The highest score fills it.
            String cells = form == GraphForm.PAPER ? layers.paper() : layers.pruned();
            fired = graph.sum("fired_cells", cells, 1);
            z = graph.op("members", "Where", graph.cast(fired, OnnxType.BOOL), cells, highest);
        }
        first = graph.argMax("first_member", z);
        inReach = layers.inReach();
        answered = Double.isInfinite(model.maxDistance())
                ? inReach
                : graph.op("answered", "And", inReach, within(model.maxDistance(), sites, queries));
    }

    /** Returns the lowest member's row, or -1. */
    String row() {
        String row = graph.gather("member_row", graph.indices("sample_rows", rows), 0, first);
        return where(answered, graph.cast(row, OnnxType.INT64), OnnxType.INT64, -1);
    }

    /** Returns the number of cells that fired, which is 0 for a query with no row. */
    String fired() {
        return where(answered, graph.cast(fired, OnnxType.INT64), OnnxType.INT64, 0);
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
            value = where(answered, value, graph.real, column.fill());
        }
        return where(inReach, value, graph.real, Double.NaN);
    }

    /** Selects, where the paper multiplies, so that a NaN or infinite value stays in its own cell. */
    private String sum(String f) {
        return graph.sum("sum", where(graph.cast(z, OnnxType.BOOL), f, graph.real, 0), 1);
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

    /** Measures in a power of two near the radius, so that no square that matters overflows or vanishes. */
    private String within(double radius, Points sites, String queries) {
        double factor = graph.real.powerOfTwo(-Math.getExponent(radius));
        String all = graph.matrix("sites", sites.size(), sites.dimension(), sites::get);
        String site = graph.reshape("site", graph.gather("member_site", all, 0, first), sites.dimension());
        String offset = graph.op("offset", "Sub", queries, site);
        String resized = graph.op("offset_resized", "Mul", offset, graph.scalar("radius_factor", graph.real, factor));
        String squared = graph.sum("distance_squared", graph.op("squares", "Mul", resized, resized), 1);
        String limit = graph.scalar("radius_squared", graph.real, (radius * factor) * (radius * factor));
        return graph.op("within", "LessOrEqual", squared, limit);
    }

    private String where(String condition, String tensor, OnnxType type, double otherwise) {
        return graph.op("selected", "Where", condition, tensor, graph.scalar("otherwise", type, otherwise));
    }
}
