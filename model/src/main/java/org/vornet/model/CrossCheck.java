package org.vornet.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vornet.core.Network;
import org.vornet.core.Points;

/**
 * Every strategy's members for the model's k compared with the tree's, and a count of what the plain floating-point network
 * gets wrong. The maximum distance plays no part.
 *
 * <p>The network is checked in two ways: by {@link Network#membersWithHint}, which takes the tree's answer as its hint and is
 * cheap enough for large data, and in full, as {@link Strategy#NETWORK} evaluates it.
 */
public final class CrossCheck {
    /** How many multiply-adds of the vector kernels the budget counts as one. */
    private static final int VECTOR_DISCOUNT = 32;

    /** The hinted network's cost grows with k, and so does its budget, up to this factor. */
    private static final int MAX_NETWORK_BUDGETS = 10;

    /** The most coordinates, or rows of answers, in a block of queries. */
    private static final int MAX_BLOCK_LENGTH = 1 << 20;

    private static final int FIRST_BLOCK_QUERIES = 256;

    private final Map<Strategy, Integer> checked = new EnumMap<>(Strategy.class);
    private final List<Difference> differences = Collections.synchronizedList(new ArrayList<>());
    private final VoronoiModel tree;
    private final double[] batch;
    private final int queries;

    /** The rows that take part. The network has a neuron in its second layer for each. */
    private final int[] rows;

    private final int k;
    private int tied;
    private int fullNetworkChecked;
    private int plainChecked;
    private final AtomicInteger plainWrong = new AtomicInteger();

    /**
     * A query on which a strategy parts from the tree. There should be none.
     *
     * @param query the query's place, from 0
     * @param strategy the strategy
     * @param members its members
     * @param treeMembers the tree's
     */
    public record Difference(int query, Strategy strategy, List<Integer> members, List<Integer> treeMembers) {}

    /** Gives, for a block of queries, what judges each of them. */
    private interface Trial {
        Judge start(double[] block);
    }

    /** Holds a query's answer against the tree's. */
    private interface Judge {
        void judge(int query, int placeInBlock, int[] treeMembers);
    }

    /** Runs the comparison on the models that a function fits for each strategy. */
    CrossCheck(
            VoronoiModel model, double[] batch, long budget, BiFunction<VoronoiModel, Strategy, VoronoiModel> refit) {
        this.batch = batch;
        double[] mapped = model.mapped(batch);
        queries = batch.length / model.dimension();
        rows = IntStream.range(0, model.size())
                .filter(row -> Members.takesPart(model, row))
                .toArray();
        k = Math.max(1, Math.min(model.k(), rows.length));
        VoronoiModel unlimited = Members.withoutLimit(model);
        tree = refit.apply(unlimited, Strategy.TREE);
        countTies();
        double n = tree.distinctSites();
        double d = queries == 0 ? 0 : (double) mapped.length / queries;
        for (Strategy strategy : List.of(Strategy.SCAN, Strategy.SWEEP)) {
            // Each query is searched twice: for its first k rows, and for a tie.
            double cost = 2 * (strategy == Strategy.SCAN ? n : n * (n - 1)) * d / VECTOR_DISCOUNT;
            if (cost <= budget) {
                VoronoiModel other = refit.apply(unlimited, strategy);
                checked.put(strategy, compare(strategy, budget, cost, block -> Members.ofBatch(other, block, k)));
            }
        }
        double fullCost = n * (n - 1) * neuronCost(d);
        if (fullCost <= budget) {
            VoronoiModel other = refit.apply(unlimited, Strategy.NETWORK);
            fullNetworkChecked = compare(Strategy.NETWORK, budget, fullCost, block -> Members.oneByOne(other, block));
        }
        checked.put(Strategy.NETWORK, fullNetworkChecked);
        if (rows.length > 0 && queries > 0) {
            Network network = network(model);
            checked.put(Strategy.NETWORK, Math.max(fullNetworkChecked, compareHinted(network, budget)));
            tryPlainNetwork(network, budget);
        }
        differences.sort(Comparator.comparing(Difference::strategy).reversed().thenComparingInt(Difference::query));
    }

    /**
     * Runs the comparison. The tree takes all queries, and each other strategy as many of the first as the budget allows.
     *
     * @param queries the queries, one after another
     * @param budget the multiply-adds that each strategy may spend, where 32 on the vector unit count as one; a billion take
     *     about a second. The hinted network may spend k times as much, up to ten times.
     * @throws IllegalArgumentException if a query is refused or the budget is negative
     */
    public static CrossCheck of(VoronoiModel model, double[] queries, long budget) {
        if (budget < 0) {
            throw new IllegalArgumentException("the budget must be 0 or more, not " + budget);
        }
        return new CrossCheck(model, queries, budget, CrossCheck::refit);
    }

    private static VoronoiModel refit(VoronoiModel model, Strategy strategy) {
        return model.strategy() == strategy
                ? model
                : model.toBuilder().strategy(strategy).fit();
    }

    private int maxBlockQueries() {
        return Math.max(1, MAX_BLOCK_LENGTH / Math.max(k, tree.dimension()));
    }

    private double[] block(int from, int count) {
        return Arrays.copyOfRange(batch, from * tree.dimension(), (from + count) * tree.dimension());
    }

    private void countTies() {
        for (int from = 0; from < queries; from += maxBlockQueries()) {
            Predictions answers = tree.evaluate(block(from, Math.min(maxBlockQueries(), queries - from)));
            tied += (int)
                    IntStream.range(0, answers.size()).filter(answers::isTied).count();
        }
        checked.put(Strategy.TREE, queries);
    }

    /**
     * Runs a trial on as many of the first queries as a budget allows, and returns how many those are.
     *
     * @param cost a query's cost, given its number of members
     */
    private int run(double budget, IntToDoubleFunction cost, Trial trial) {
        double left = budget;
        int done = 0;
        while (done < queries && left >= 0) {
            // Blocks grow, so that the tree does little work for queries that are then not afforded.
            int most = Math.min(Math.min(queries - done, FIRST_BLOCK_QUERIES + done), maxBlockQueries());
            IntFunction<int[]> expected = Members.ofBatch(tree, block(done, most), k);
            int count = 0;
            while (count < most && (left -= cost.applyAsDouble(expected.apply(count).length)) >= 0) {
                count++;
            }
            int first = done;
            Judge judge = trial.start(block(first, count));
            tree.inParallel(count, place -> judge.judge(first + place, place, expected.apply(place)));
            done += count;
        }
        return done;
    }

    private int compare(Strategy strategy, long budget, double cost, Function<double[], IntFunction<int[]>> search) {
        // Listing a tie costs something too, which matters where sites have many copies.
        return run((double) budget, members -> Math.max(cost, members - k), block -> {
            IntFunction<int[]> found = search.apply(block);
            return (query, place, expected) -> noteDifference(query, strategy, found.apply(place), expected);
        });
    }

    private void noteDifference(int query, Strategy strategy, int[] members, int[] expected) {
        if (!Arrays.equals(members, expected)) {
            differences.add(new Difference(query, strategy, boxed(members), boxed(expected)));
        }
    }

    private static List<Integer> boxed(int[] rows) {
        return Arrays.stream(rows).boxed().toList();
    }

    /** Writes down the network of the rows that take part, in the space where members are decided. */
    private Network network(VoronoiModel model) {
        int d = model.dimension();
        double[] sites = new double[rows.length * d];
        for (int neuron = 0; neuron < rows.length; neuron++) {
            System.arraycopy(model.site(rows[neuron]), 0, sites, neuron * d, d);
        }
        double[] mapped = model.mapped(sites);
        return Network.of(Points.of(mapped, mapped.length / rows.length))
                .withOrder(k)
                .withMeasure(model.measure());
    }

    /** Returns the multiply-adds that a neuron counts as. One that compares cosines also takes the lengths of three vectors. */
    private double neuronCost(double d) {
        return tree.metric() == Metric.COSINE ? 4 * d : d;
    }

    private int compareHinted(Network network, long budget) {
        double n = rows.length;
        int d = network.sites().dimension();
        IntToDoubleFunction cost = members -> neuronCost(d) * (members * (n - 1) + Math.max(0, n - members) * k);
        return run((double) budget * Math.min(k, MAX_NETWORK_BUDGETS), cost, block -> {
            double[] mapped = tree.mapped(block);
            return (query, place, expected) -> {
                int[] hint = Arrays.stream(expected)
                        .map(row -> Arrays.binarySearch(rows, row))
                        .filter(neuron -> neuron >= 0)
                        .toArray();
                int[] fired = network.membersWithHint(Arrays.copyOfRange(mapped, place * d, (place + 1) * d), hint);
                noteDifference(query, Strategy.NETWORK, toRows(fired), expected);
            };
        });
    }

    private void tryPlainNetwork(Network network, long budget) {
        // A member takes all its neurons. Any other group is left at its k-th silent neuron: for k = 1 that is most
        // often the
        // first or second tried, and otherwise it takes about k n / r tries for the site of rank r.
        double n = rows.length;
        double tries = k == 1 ? 2 : k * Math.log(n);
        int d = network.sites().dimension();
        plainChecked = run((double) budget, members -> n * neuronCost(d) * Math.min(n, members + tries), block -> {
            double[] mapped = tree.mapped(block);
            return (query, place, expected) -> {
                int[] fired = network.plainMembers(Arrays.copyOfRange(mapped, place * d, (place + 1) * d));
                if (!Arrays.equals(
                        toRows(fired), Arrays.stream(expected).sorted().toArray())) {
                    plainWrong.incrementAndGet();
                }
            };
        });
    }

    private int[] toRows(int[] neurons) {
        return Arrays.stream(neurons).map(neuron -> rows[neuron]).toArray();
    }

    /** Returns the number of queries. */
    public int queries() {
        return queries;
    }

    /** Returns how many queries have more than k members. */
    public int tied() {
        return tied;
    }

    /** Returns on how many queries a strategy ran. {@link Strategy#AUTO} is one of the others, and counts none. */
    public int checked(Strategy strategy) {
        return checked.getOrDefault(strategy, 0);
    }

    /** Returns on how many of the queries that {@link Strategy#NETWORK} counts every neuron was evaluated. */
    public int fullNetworkChecked() {
        return fullNetworkChecked;
    }

    /** Returns the differences: none if all strategies agree. */
    public List<Difference> differences() {
        return differences.stream().distinct().toList(); // The network may find one in both of its ways.
    }

    /** Returns on how many queries the plain floating-point network ran. */
    public int plainChecked() {
        return plainChecked;
    }

    /** Returns on how many of those it fired other cells than the members. */
    public int plainWrong() {
        return plainWrong.get();
    }
}
