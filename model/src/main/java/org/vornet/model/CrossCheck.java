package org.vornet.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.runtime.Parallel;

/**
 * Every strategy's members compared with the tree's, and a count of what the plain floating-point network gets wrong. The
 * maximum distance plays no part.
 */
public final class CrossCheck {
    /** How many multiply-adds of the vector kernels the budget counts as one. */
    private static final int VECTOR_DISCOUNT = 32;

    private final Map<Strategy, Integer> checked = new EnumMap<>(Strategy.class);
    private final List<Difference> differences = new ArrayList<>();
    private final Lookup tree;
    private final double[] mapped;
    private final int d;
    private final int[] reference;
    private final int plainChecked;
    private final int plainWrong;

    /**
     * A query on which a strategy parts from the tree. There should be none.
     *
     * @param query the query's place, from 0
     * @param strategy the strategy
     * @param members its members
     * @param treeMembers the tree's
     */
    public record Difference(int query, Strategy strategy, List<Integer> members, List<Integer> treeMembers) {}

    private CrossCheck(Evaluator evaluator, double[] queries, long budget) {
        mapped = evaluator.mapAll(queries);
        d = evaluator.space.mapped;
        int threads = evaluator.options.threads();
        Points sites = evaluator.lookup.sites();
        tree = Lookup.build(sites, evaluator.lookup.absent, Strategy.TREE, threads);
        reference = search(tree, mapped.length / d, threads);
        checked.put(Strategy.TREE, reference.length);
        double n = tree.distinct();
        for (Strategy strategy : List.of(Strategy.SCAN, Strategy.SWEEP, Strategy.NETWORK)) {
            double cost = (strategy == Strategy.SCAN ? n : n * (n - 1))
                    * d
                    / (strategy == Strategy.NETWORK ? 1 : VECTOR_DISCOUNT);
            checked.put(strategy, afford(budget, cost));
            if (checked(strategy) > 0) {
                compare(strategy, Lookup.build(sites, tree.absent, strategy, threads), threads);
            }
        }
        // The plain network leaves a group at its first silent neuron, which is most often the first or second tried.
        plainChecked = afford(budget, 3 * n * d);
        NetworkSearch network =
                new NetworkSearch(sites, tree.duplicates.firsts(Lookup.rowsWithout(tree.absent, tree.size)));
        plainWrong = (int) IntStream.range(0, plainChecked)
                .filter(query -> !Arrays.equals(
                        network.plainMembers(mapped, query * d), distinctMembers(tree, reference, query)))
                .count();
    }

    /**
     * Runs the comparison. The tree takes all queries, and each other strategy as many of the first as the budget allows.
     *
     * @param queries the queries, one after another
     * @param budget the multiply-adds that each strategy may spend, where 32 on the vector unit count as one; a billion take
     *     about a second
     * @throws IllegalArgumentException if a query is refused or the budget is negative
     */
    public static CrossCheck of(VoronoiModel model, double[] queries, long budget) {
        if (budget < 0) {
            throw new IllegalArgumentException("the budget must be 0 or more, not " + budget);
        }
        return new CrossCheck(model.evaluator, queries, budget);
    }

    private int afford(long budget, double cost) {
        return cost == 0 ? reference.length : (int) Math.min(reference.length, budget / cost);
    }

    private int[] search(Lookup lookup, int count, int threads) {
        int[] found = new int[count];
        Parallel.ranges(count, threads, 1, (from, to) -> lookup.search.nearest(mapped, from, to, found));
        return found;
    }

    private void compare(Strategy strategy, Lookup lookup, int threads) {
        int[] found = search(lookup, checked(strategy), threads);
        for (int query = 0; query < found.length; query++) {
            int[] members = distinctMembers(lookup, found, query);
            int[] expected = distinctMembers(tree, reference, query);
            if (found[query] != reference[query] || !Arrays.equals(members, expected)) {
                differences.add(new Difference(query, strategy, allRows(members), allRows(expected)));
            }
        }
    }

    private int[] distinctMembers(Lookup lookup, int[] found, int query) {
        return found[query] < 0 ? lookup.search.members(mapped, query * d) : new int[] {found[query]};
    }

    private List<Integer> allRows(int[] firsts) {
        return Arrays.stream(tree.duplicates.expand(firsts)).boxed().toList();
    }

    /** Returns the number of queries. */
    public int queries() {
        return reference.length;
    }

    /** Returns how many queries have two or more members. */
    public int tied() {
        return (int) Arrays.stream(reference).filter(tree::isTied).count();
    }

    /** Returns on how many queries a strategy ran. {@link Strategy#AUTO} is one of the others, and counts none. */
    public int checked(Strategy strategy) {
        return checked.getOrDefault(strategy, 0);
    }

    /** Returns the differences: none if all strategies agree. */
    public List<Difference> differences() {
        return List.copyOf(differences);
    }

    /** Returns on how many queries the plain floating-point network ran. */
    public int plainChecked() {
        return plainChecked;
    }

    /** Returns on how many of those it fired other cells than the members. */
    public int plainWrong() {
        return plainWrong;
    }
}
