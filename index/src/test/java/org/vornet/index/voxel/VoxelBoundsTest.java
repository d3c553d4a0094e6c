package org.vornet.index.voxel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.index.KdTree;
import org.vornet.index.tree.FloatFrame;
import org.vornet.index.tree.Leaves;
import org.vornet.index.tree.Nodes;
import org.vornet.index.tree.Ordering;
import org.vornet.simd.tree.ByAxis;
import org.vornet.simd.tree.PacketLanes;
import org.vornet.simd.tree.SetKernels;
import org.vornet.simd.tree.SetLanes;

class VoxelBoundsTest {
    private final Random random = new Random(1);

    /** Rows 0 and 1 tie at the cube's high corner, and row 0 is nearer everywhere else in it. */
    @ParameterizedTest
    @CsvSource({"2, 40", "3, 40", "2, 300", "3, 300"})
    void aCellThatOnlyTouchesACubesCornerIsListed(int d, int n) {
        for (int round = 0; round < 100; round++) {
            double[] x = random.doubles((long) n * d, 5, 9).toArray();
            double side = fine(random.nextDouble());
            double step = fine(side + random.nextDouble());
            for (int axis = 0; axis < d; axis++) {
                step = round % 2 == 0 ? step : fine(side + random.nextDouble());
                x[axis] = 1 - step;
                x[d + axis] = 1 + step;
            }
            Points sites = Points.of(x, d);
            double[] corner = new double[d];
            Arrays.fill(corner, 1);
            assertThat(Distances.compare(corner, 0, sites.get(0), sites.get(1))).isZero();
            KdTree tree = KdTree.build(sites, IntStream.range(0, n).toArray(), 1);
            Leaves leaves = new Leaves(sites, tree.order(), tree.order(), 1);
            CellFinder finder = new CellFinder(leaves);
            Arrays.fill(finder.centre, 1 - side / 2);
            finder.side = side;
            int count = finder.find(tree);
            assertThat(Arrays.copyOf(finder.sites, count))
                    .contains(leaves.index(leaves.position(0)), leaves.index(leaves.position(1)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -3.3, 1e7})
    void aQueryLiesInItsVoxelsCubeAndWithinTheGridsMargin(double corner) {
        Points sites = Points.of(random.doubles(1500, corner, corner + 1).toArray(), 3);
        int[] order = KdTree.build(sites, IntStream.range(0, 500).toArray(), 1).order();
        Leaves leaves = new Leaves(sites, order, order, 1);
        FloatFrame frame = new Nodes(leaves, 1).floats.frame;
        VoxelGrid grid = VoxelGrid.around(leaves);
        CellFinder finder = new CellFinder(leaves);
        int inside = 0;
        for (int round = 0; round < 5000; round++) {
            double[] x = random.doubles(3, corner - 0.4, corner + 1.4).toArray();
            if (grid.voxel(x, 0) == 0) {
                continue;
            }
            inside++;
            assertThat(frame.convert(x, 0, new float[3], 0)).isLessThanOrEqualTo(grid.margin(frame));
            grid.cube(x, 0, round % (VoxelGrid.MOST_DEPTH + 1), finder);
            assertInCube(x, finder);
        }
        assertThat(inside).isBetween(1000, 4900);
    }

    /** Each query is put at the edge of a cube, give or take what floats can see. */
    @ParameterizedTest
    @CsvSource({"2, 0", "3, -3.3", "4, 0", "2, 1e8", "3, 1e7"})
    void aQueryLiesInTheCubesOfItsSetsVoxelAndBlock(int d, double corner) {
        Points sites = Points.of(random.doubles(200L * d, corner, corner + 1).toArray(), d);
        SiteSets sets = SiteSets.over(
                new Nodes(Ordering.of(sites, IntStream.range(0, 200).toArray(), 1), 1));
        CellFinder finder = new CellFinder(sets.leaves);
        SetLanes lanes = new SetLanes();
        sets.grid.cube(0, 1, finder);
        double first = finder.centre[0];
        sets.grid.cube(1, 1, finder);
        double width = finder.centre[0] - first;
        int inside = 0;
        for (int round = 0; round < 2000; round++) {
            sets.grid.cube(random.nextInt(sets.grid.voxels()), 1, finder);
            double[] x = Arrays.stream(finder.centre)
                    .map(centre -> centre + width * (0.5 + Math.scalb(random.nextDouble() - 0.5, -random.nextInt(24))))
                    .toArray();
            ByAxis.convert(x, 0, 1, sets.floats.frame.origin, sets.floats.frame.scale, lanes.queries, SetLanes.BLOCK);
            sets.grid.voxels(SetKernels.gate(d).get(), lanes, PacketLanes.SIZE);
            if (sets.grid.block(lanes.voxels[0]) >= 0) {
                inside++;
                sets.grid.cube(lanes.voxels[0], round % 2 == 0 ? 1 : SetGrid.BLOCK_SIDE, finder);
                assertInCube(x, finder);
            }
        }
        assertThat(inside).isBetween(500, 1999);
    }

    private static void assertInCube(double[] x, CellFinder finder) {
        for (int axis = 0; axis < x.length; axis++) {
            BigDecimal gap = new BigDecimal(x[axis]).subtract(new BigDecimal(finder.centre[axis]));
            assertThat(gap.abs()).isLessThanOrEqualTo(new BigDecimal(finder.side / 2));
        }
    }

    /** Rounds to a multiple of 2^-48, so that sums are exact and squares are not. */
    private static double fine(double x) {
        return Math.rint(x * 0x1p48) * 0x1p-48;
    }
}
