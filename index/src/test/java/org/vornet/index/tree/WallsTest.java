package org.vornet.index.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.Points;
import org.vornet.simd.tree.KeyKernels;

class WallsTest {
    private static final int QUERIES = 200;

    /** The first axis is cut into so many steps, so that sites and queries lie on the walls where those are few. */
    @ParameterizedTest
    @CsvSource({"2, 17, 1e9", "2, 1100, 4", "3, 2049, 1e9", "4, 1000, 2", "7, 1500, 1e9"})
    void noSiteOfASiblingIsNearerThanTheWall(int d, int n, double steps) {
        Random random = new Random(n);
        Points sites = Points.of(points(random, d, n, steps, 0), d);
        Nodes nodes = new Nodes(Ordering.of(sites, IntStream.range(0, n).toArray(), 1), 1);
        float[] queries = new float[QUERIES * d];
        double[] points = points(random, d, QUERIES, steps, 0.25);
        for (int at = 0; at < queries.length; at += d) {
            nodes.floats.frame.convert(points, at, queries, at);
        }
        int[] homes = new int[QUERIES];
        int[] rooms = new int[QUERIES];
        int clear = 0;
        for (int level = nodes.levels - 1; level >= 0; level--) {
            nodes.floats.twins.get().rooms(nodes.floats.walls[level], d, queries, QUERIES, homes, rooms);
            for (int query = 0; query < QUERIES; query++) {
                assertThat(homes[query]).isLessThan(nodes.count(level));
                float toWall = Float.intBitsToFloat(KeyKernels.toWall(rooms[query]));
                float toSibling = toSibling(nodes, level, homes[query], queries, query * d);
                assertThat(toWall).isLessThanOrEqualTo(toSibling);
                clear += toWall > toSibling / 16 ? 1 : 0;
            }
        }
        assertThat(clear).as("walls that are worth having").isGreaterThan(QUERIES / 2);
    }

    /** Points in the unit cube, and some way around it. */
    private static double[] points(Random random, int d, int count, double steps, double around) {
        double[] x = random.doubles((long) count * d, -around, 1 + around).toArray();
        for (int i = 0; i < x.length; i += d) {
            x[i] = Math.rint(x[i] * steps) / steps;
        }
        return x;
    }

    /** The least square in floats from a query to a site under a node's siblings. */
    private static float toSibling(Nodes nodes, int level, int node, float[] queries, int at) {
        float least = Float.POSITIVE_INFINITY;
        for (int position = 0; position < nodes.leaves.rows.length; position++) {
            int other = (position / LEAF) >> (3 * level);
            if (other != node && other / GROUP == node / GROUP) {
                float sum = 0;
                for (int axis = 0; axis < nodes.leaves.d; axis++) {
                    float gap = nodes.floats.leaves[nodes.leaves.index(position) + axis * LEAF] - queries[at + axis];
                    sum += gap * gap;
                }
                least = Math.min(least, sum);
            }
        }
        return least;
    }
}
