package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Measure;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;

class VoxelTableTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void aTableIsRightOrLeavesTheQueryOpen(Shape shape) {
        for (int d = 2; d <= 3; d++) {
            double[] sites = shape.sites(d == 2 ? 600 : 100, d, random);
            double[] queries = shape.queries(400, d, random);
            Engine engine = Trial.build(sites, d, Measure.EUCLIDEAN);
            engine.warmUp();
            Trial trial = new Trial(engine, queries, Trial.unlimited(d), 1, null);
            trial.verifyBatch();
            VoxelTable table = VoxelBuilder.build(nodes(sites, d));
            double answered = table == null
                    ? 0
                    : trial.verifyShortcut(at -> table.nearest(table.entry(queries, at), queries, at));
            assertThat(answered).isGreaterThanOrEqualTo(shape == Shape.UNIFORM || shape == Shape.MAP_OFFSET ? 0.95 : 0);
        }
    }

    /** On the larger grid, the keys to two sites round to the same number where their distances differ. */
    @ParameterizedTest
    @ValueSource(doubles = {2, 0x1p28})
    void tiesAreSettledWhereWholeNumbersKeepTheKeysExact(double unit) {
        double[] sites = Arrays.stream(Shape.GRID.sites(100, 3, random))
                .map(c -> c * unit)
                .toArray();
        double[] queries = Arrays.stream(Shape.GRID.queries(400, 3, random))
                .map(c -> c * unit)
                .toArray();
        Arrays.setAll(sites, at -> sites[at] + (unit > 2 ? random.nextInt(2) : 0));
        VoxelTable table = VoxelBuilder.build(nodes(sites, 3));
        Trial trial = new Trial(Trial.build(sites, 3, Measure.EUCLIDEAN), queries, Trial.unlimited(3), 1, null);
        double answered = trial.verifyShortcut(at -> table.nearest(table.entry(queries, at), queries, at));
        assertThat(answered > 0.95).isEqualTo(unit == 2);
    }

    /** Each query is tied between two sites whose keys round apart, across a boundary between the numbers that they are cut to. */
    @Test
    void aTieWhoseKeysRoundApartIsLeftOpen() {
        int parted = 0;
        for (int trial = 0; trial < 300; trial++) {
            double a = random.nextDouble(0.1, 0.6);
            double b = random.nextDouble(0.1, 0.6);
            double c = Math.sqrt(1 - a * a - b * b);
            double[] sites = {a, b, c, c, b, a, -2, -2, -2};
            double[] origin = new double[3];
            VoxelTable table = VoxelBuilder.build(nodes(sites, 3));
            assertThat(table.entry(origin, 0)).isLessThan(VoxelTable.UNLISTED);
            assertThat(table.nearest(table.entry(origin, 0), origin, 0)).isEqualTo(Engine.OPEN);
            parted += VoxelTable.cut(a * a + b * b + c * c, 0) != VoxelTable.cut(c * c + b * b + a * a, 0) ? 1 : 0;
        }
        assertThat(parted).isPositive();
    }

    /** Coordinates just short of a voxel are rounded into it, so faces with no overlap would leave them out. */
    @Test
    void aVoxelsFacesTakeInAllThatIsRoundedIntoIt() {
        int roundedIn = 0;
        for (int trial = 0; trial < 20; trial++) {
            VoxelGrid grid = VoxelGrid.around(nodes(Shape.UNIFORM.sites(50, 2, random), 2), 1 << 20);
            for (int step = 1; step <= grid.steps[0]; step++) {
                double face = grid.origin[0] + step / grid.density;
                for (int ulps = -64; ulps <= 64; ulps++) {
                    double x = face + ulps * Math.ulp(face);
                    int own = (int) ((x - grid.origin[0]) * grid.density);
                    assertThat(x >= grid.lowFace(0, own) && x <= grid.highFace(0, own))
                            .isTrue();
                    roundedIn += own == step && x < Math.nextDown(face) ? 1 : 0;
                }
            }
        }
        assertThat(roundedIn).isPositive();
    }

    private static Nodes nodes(double[] sites, int d) {
        return KdTree.nodes(
                new Coordinates(sites, d), IntStream.range(0, sites.length / d).toArray(), 1);
    }
}
