package org.vornet.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.model.eval.Evaluator;
import org.vornet.model.samples.Settings;
import org.vornet.model.search.Lookup;
import org.vornet.model.search.NetworkEngine;
import org.vornet.model.search.RowSearch;
import org.vornet.model.search.SiteList;
import org.vornet.runtime.Parallel;
import org.vornet.simd.Engine;

/**
 * Every strategy's members for the model's k compared with the tree's, and a count of what the plain floating-point network
 * gets wrong. The maximum distance plays no part.
 */
public final class CrossCheck {
    /** How many multiply-adds of the vector kernels the budget counts as one. */
    private static final int VECTOR_DISCOUNT = 32;

    /** The most entries that a thread compares at a time. */
    private static final int ENTRIES = 1 << 20;

    private final Map<Strategy, Integer> checked = new EnumMap<>(Strategy.class);
    private final List<Difference> differences = Collections.synchronizedList(new ArrayList<>());
    private final Evaluator evaluator;
    private final RowSearch tree;
    private final double[] mapped;
    private final int d;
    private final int k;
    private final int queries;
    private final AtomicInteger tied = new AtomicInteger();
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

    private CrossCheck(Evaluator evaluator, double[] batch, long budget) {
        this.evaluator = evaluator;
        mapped = evaluator.space.mapAll(batch);
        d = evaluator.space.mapped;
        queries = mapped.length / d;
        Lookup lookup = evaluator.search.lookup;
        k = Math.min(evaluator.settings.k(), lookup.size);
        Points sites = lookup.sites();
        tree = build(sites, Strategy.TREE);
        checked.put(Strategy.TREE, queries);
        inBlocks(queries, this::countTies);
        double n = lookup.distinct();
        for (Strategy strategy : List.of(Strategy.SCAN, Strategy.SWEEP, Strategy.NETWORK)) {
            double cost = (strategy == Strategy.SCAN ? n : n * (n - 1))
                    * d
                    / (strategy == Strategy.NETWORK ? 1 : VECTOR_DISCOUNT);
            checked.put(strategy, afford(budget, cost));
            if (checked(strategy) > 0) {
                RowSearch search = build(sites, strategy);
                inBlocks(checked(strategy), (from, to) -> compare(strategy, search, from, to));
            }
        }
        differences.sort(Comparator.comparing(Difference::strategy).reversed().thenComparingInt(Difference::query));
        // The plain network leaves a group at its k-th silent neuron. For k = 1 that is most often the first or second
        // tried, and otherwise it takes about k n / r tries for the site of rank r.
        plainChecked = afford(budget, n * d * (k == 1 ? 3 : Math.min(n, k * Math.log(n) + 3)));
        NetworkEngine network =
                new NetworkEngine(sites, lookup.duplicates.firsts(Lookup.rowsWithout(lookup.absent, lookup.size)));
        plainWrong = (int) IntStream.range(0, plainChecked)
                .filter(query -> !Arrays.equals(network.plainMembers(mapped, query * d, k), distinctMembers(query)))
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
        return cost == 0 ? queries : (int) Math.min(queries, budget / cost);
    }

    private RowSearch build(Points sites, Strategy strategy) {
        Settings settings = evaluator.settings;
        Lookup lookup = Parallel.using(
                settings.executor(),
                () -> Lookup.build(sites, evaluator.search.lookup.absent, strategy, settings.threads()));
        return new RowSearch(lookup, evaluator.space, Double.POSITIVE_INFINITY);
    }

    private void inBlocks(int count, Parallel.Range work) {
        int block = Math.max(1, Math.min(ENTRIES / (k + 1), ENTRIES / d));
        evaluator.share(count, 1, (from, to) -> {
            for (int start = from; start < to; start += block) {
                work.run(start, Math.min(to, start + block));
            }
        });
    }

    /** Searches as the model's own batches do: for the nearest site if k is 1, and else for k + 1 rows. */
    private int[] search(RowSearch search, int from, int to) {
        int[] entries = new int[(to - from) * width()];
        if (k == 1) {
            search.nearest(Arrays.copyOfRange(mapped, from * d, to * d), 0, to - from, entries);
        } else {
            search.rank(mapped, from, to, width(), entries, null, 0);
        }
        return entries;
    }

    private int width() {
        return k == 1 ? 1 : k + 1;
    }

    /** Returns whether a query's last entry says that there may be members that its entries do not show. */
    private static boolean isOpen(int last) {
        return last < 0 && last != Engine.NONE;
    }

    private void countTies(int from, int to) {
        int[] entries = search(tree, from, to);
        for (int last = width() - 1; last < entries.length; last += width()) {
            if (k == 1 ? tree.lookup.isTied(entries[last]) : isOpen(entries[last])) {
                tied.incrementAndGet();
            }
        }
    }

    private void compare(Strategy strategy, RowSearch search, int from, int to) {
        int[] entries = search(search, from, to);
        int[] expected = search(tree, from, to);
        for (int query = from, at = 0; query < to; query++, at += width()) {
            if (!Arrays.equals(entries, at, at + width(), expected, at, at + width())
                    || (isOpen(entries[at + width() - 1])
                            && !members(search, query).equals(members(tree, query)))) {
                differences.add(new Difference(query, strategy, members(search, query), members(tree, query)));
            }
        }
    }

    private List<Integer> members(RowSearch search, int query) {
        return Arrays.stream(search.members(mapped, query * d, k, -1)).boxed().toList();
    }

    /** Returns the members among the distinct sites, ascending. */
    private int[] distinctMembers(int query) {
        SiteList sites = tree.sites(mapped, query * d, k, false);
        return IntStream.range(0, sites.size()).map(sites::row).sorted().toArray();
    }

    /** Returns the number of queries. */
    public int queries() {
        return queries;
    }

    /** Returns how many queries have more than k members. */
    public int tied() {
        return tied.get();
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
