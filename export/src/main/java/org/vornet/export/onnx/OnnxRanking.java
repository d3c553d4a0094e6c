package org.vornet.export.onnx;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The members for k above 1, from a tensor [batch, n] of ranks: numbers that are larger for nearer sites and equal for
 * sites that are equally near. Every tensor that it returns is int32 of shape [batch, n].
 */
final class OnnxRanking {
    private final OnnxGraph graph;
    private final String ranks;
    private final int k;

    /** The rank of the last member, as [batch, 1]. */
    private final String cutoff;

    /**
     * Finds the k-th highest rank, or the lowest of the k highest whose site is within the maximum distance.
     *
     * @param within takes sites' numbers [batch, k] to whether they are within the maximum distance; null if there is none
     */
    OnnxRanking(OnnxGraph graph, String ranks, int k, @Nullable UnaryOperator<String> within) {
        this.graph = graph;
        this.ranks = ranks;
        this.k = k;
        OnnxGraph.Top top = graph.top("nearest", ranks, k);
        String counted = within == null
                ? top.values()
                : graph.where(within.apply(top.places()), top.values(), graph.real, Double.POSITIVE_INFINITY);
        cutoff = graph.min("cutoff", counted);
    }

    /** Returns 1 for each site that has fewer than k sites strictly nearer. */
    String members() {
        return compare("members", "GreaterOrEqual", ranks, cutoff);
    }

    /** Returns 1 for the first k members: those above the cutoff, and then the lowest rows at it. */
    String firstMembers() {
        String above = compare("above_cutoff", "Greater", ranks, cutoff);
        String at = compare("at_cutoff", "Equal", ranks, cutoff);
        String places = graph.op("places", "Add", graph.sum("nearer", above, 1), graph.runningSum("tied", at));
        String early = compare("early", "LessOrEqual", places, graph.scalar("k", OnnxType.INT32, k));
        return graph.op("first_members", "Add", above, graph.op("tied_early", "Mul", at, early));
    }

    private String compare(String name, String operator, String left, String right) {
        return graph.cast(graph.op(name, operator, left, right), OnnxType.INT32);
    }
}
