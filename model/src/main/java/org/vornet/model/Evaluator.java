package org.vornet.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.vornet.core.Points;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;
import org.vornet.runtime.Parallel;
import org.vornet.runtime.Scratch;

/** Takes queries through a model's steps: the map, the search, the maximum distance and the tie rule. */
final class Evaluator {
    /** In place of what a search found, where that is beyond the maximum distance. */
    static final int TOO_FAR = Integer.MIN_VALUE;

    private static final Scratch<Memory> MEMORY = new Scratch<>(Memory::new);

    /** The most coordinates that one thread maps and searches at a time. */
    private static final int CHUNK = 1 << 21;

    final Space space;
    final Options options;
    final Lookup lookup;
    final Output[] outputs;
    private final List<Lookup> lookups;

    /** The fewest queries that are worth a thread. */
    private final int grain;

    private static final class Memory {
        final double[][] points = {new double[1], new double[2], new double[3]};
        double[] mapped = {};
        double[] site = {};
        double[] chunk = {};
        int[] found = {};
    }

    Evaluator(Sites sites, List<Column> columns, Options options) {
        this.space = sites.space;
        this.options = options;
        lookups = sites.lookups;
        lookup = lookups.get(0);
        outputs = columns.stream()
                .map(column -> new Output(
                        column, Objects.requireNonNull(sites.find(sites.absentFrom(column))), options.ties()))
                .toArray(Output[]::new);
        double n = lookup.distinct();
        double steps = switch (lookup.strategy()) {
            case NETWORK -> n * n * 32;
            case SWEEP -> n * n;
            case SCAN -> n + 1000;
            default -> Math.min(n + 1000, Math.scalb(500.0, space.mapped / 2));
        };
        grain = (int) Math.max(1, 4e6 / (steps * space.mapped));
    }

    /** Returns this thread's array for a point of 1 to 3 coordinates. */
    static double[] point(int dimension) {
        return MEMORY.get().points[dimension - 1];
    }

    /** Checks and maps one query. The array that it returns may be this thread's, and is good until the next call. */
    double[] map(double[] x) {
        Points.requireQuery(x, space.given);
        if (space.isIdentity()) {
            return x;
        }
        Memory memory = MEMORY.get();
        memory.mapped = Scratch.atLeast(memory.mapped, space.mapped);
        space.map("query", x, 0, memory.mapped, 0);
        return memory.mapped;
    }

    /** Checks and maps a batch into a new array. */
    double[] mapAll(double[] queries) {
        int count = Points.requireFinite("query", queries, space.given);
        if (space.isIdentity()) {
            return queries.clone();
        }
        double[] mapped = new double[Math.multiplyExact(count, space.mapped)];
        Parallel.ranges(count, options.threads(), 4096, (from, to) -> {
            for (int i = from; i < to; i++) {
                space.map("query", queries, i, mapped, i);
            }
        });
        return mapped;
    }

    /** Returns what the first column's search finds for a mapped query, or {@link #TOO_FAR}. */
    int find(double[] x) {
        return limit(lookup, lookup.search.nearest(x, 0), x, 0);
    }

    /** Returns what a search finds for each mapped query, or {@link #TOO_FAR}. */
    int[] findAll(Lookup among, double[] mapped) {
        int[] found = new int[mapped.length / space.mapped];
        Parallel.ranges(found.length, options.threads(), grain, (from, to) -> find(among, mapped, from, to, found));
        return found;
    }

    private void find(Lookup among, double[] mapped, int from, int to, int[] found) {
        among.search.nearest(mapped, from, to, found);
        if (options.maxDistance() < Double.POSITIVE_INFINITY) {
            for (int i = from; i < to; i++) {
                found[i] = limit(among, found[i], mapped, i * space.mapped);
            }
        }
    }

    private int limit(Lookup among, int found, double[] x, int offset) {
        if (options.maxDistance() == Double.POSITIVE_INFINITY) {
            return found;
        }
        Memory memory = MEMORY.get();
        if (memory.site.length != space.mapped) {
            memory.site = new double[space.mapped];
        }
        among.search.site(Lookup.row(found), memory.site);
        return space.within(x, offset, memory.site, options.maxDistance()) ? found : TOO_FAR;
    }

    /** Returns the lowest member, or -1 for {@link #TOO_FAR}. */
    static int row(int found) {
        return found == TOO_FAR ? -1 : Lookup.row(found);
    }

    /** Applies {@link TieRule#ERROR} to a query, which is given both as the user wrote it and mapped. */
    void refuseTie(Lookup among, int found, double[] queries, int query, double[] x, int offset) {
        if (options.ties() == TieRule.ERROR && found != TOO_FAR && among.isTied(found)) {
            double[] given = Arrays.copyOfRange(queries, query * space.given, (query + 1) * space.given);
            throw new TieException(query, given, among.members(found, x, offset));
        }
    }

    double number(Output output, int found, double[] x, int offset) {
        return found == TOO_FAR ? options.fill() : output.number(found, x, offset);
    }

    /** Writes every column's number for each of {@code count} checked queries. */
    void predict(double[] queries, int count, double[] out) {
        if (options.threads() == 1 || count < 2 * grain) {
            predict(queries, 0, count, out);
        } else {
            Parallel.ranges(count, options.threads(), grain, (from, to) -> predict(queries, from, to, out));
        }
    }

    private void predict(double[] queries, int from, int to, double[] out) {
        Memory memory = MEMORY.get();
        for (int first = from, count; first < to; first += count) {
            count = Math.min(CHUNK / space.mapped, to - first);
            double[] mapped = mapChunk(queries, first, count, memory);
            for (int which = 0; which < lookups.size(); which++) {
                Lookup among = lookups.get(which);
                find(among, mapped, 0, count, memory.found);
                for (int i = 0; options.ties() == TieRule.ERROR && i < count; i++) {
                    refuseTie(among, memory.found[i], queries, first + i, mapped, i * space.mapped);
                }
                for (int column = 0; column < outputs.length; column++) {
                    if (outputs[column].lookup == among) {
                        write(column, memory.found, mapped, count, out, first);
                    }
                }
            }
        }
    }

    private void write(int column, int[] found, double[] mapped, int count, double[] out, int first) {
        Output output = outputs[column];
        for (int i = 0; i < count; i++) {
            out[(first + i) * outputs.length + column] = number(output, found[i], mapped, i * space.mapped);
        }
    }

    /** Writes the first column's lowest member for each of {@code count} checked queries. */
    void nearestRows(double[] queries, int count, int[] out) {
        if (options.threads() == 1 || count < 2 * grain) {
            nearestRows(queries, 0, count, out);
        } else {
            Parallel.ranges(count, options.threads(), grain, (from, to) -> nearestRows(queries, from, to, out));
        }
    }

    private void nearestRows(double[] queries, int from, int to, int[] out) {
        Memory memory = MEMORY.get();
        for (int first = from, count; first < to; first += count) {
            count = Math.min(CHUNK / space.mapped, to - first);
            double[] mapped = mapChunk(queries, first, count, memory);
            find(lookup, mapped, 0, count, memory.found);
            for (int i = 0; i < count; i++) {
                out[first + i] = row(memory.found[i]);
            }
        }
    }

    /** Returns an array that starts with some queries, mapped, and makes room for what is found for them. */
    private double[] mapChunk(double[] queries, int first, int count, Memory memory) {
        memory.found = Scratch.atLeast(memory.found, count);
        if (space.isIdentity() && first == 0) {
            return queries;
        }
        memory.chunk = Scratch.atLeast(memory.chunk, count * space.mapped);
        if (space.isIdentity()) {
            System.arraycopy(queries, first * space.given, memory.chunk, 0, count * space.given);
        } else {
            for (int i = 0; i < count; i++) {
                space.map("query", queries, first + i, memory.chunk, i);
            }
        }
        return memory.chunk;
    }
}
