package org.vornet.runtime.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KeySortTest {
    private final KeySort sort = new KeySort();

    @Property(tries = 300, seed = "1")
    void sortsKeysOfAnySpreadAlongWithTheirIds(@ForAll @IntRange(max = 5000) int size, @ForAll long seed) {
        Random random = new Random(seed);
        List<DoubleSupplier> spreads = List.of(
                random::nextDouble,
                () -> random.nextInt(3) - 1.0,
                () -> Math.scalb(random.nextGaussian(), random.nextInt(-1080, 1030)),
                () -> random.nextInt(50) * Double.MIN_VALUE,
                () -> random.nextInt(100) == 0 ? 1e300 : 1 + random.nextInt(1000) * 0x1p-52);
        double[] given = DoubleStream.generate(spreads.get(random.nextInt(spreads.size())))
                .map(key -> key + 0.0)
                .limit(size)
                .toArray();
        double[] keys = given.clone();
        int[] ids = IntStream.range(0, size).toArray();
        sort.sort(keys, ids, size);
        assertThat(keys).isEqualTo(Arrays.stream(given).sorted().toArray());
        assertThat(Arrays.stream(ids).mapToDouble(id -> given[id]).toArray()).isEqualTo(keys);
        assertThat(Arrays.stream(ids).distinct().count()).isEqualTo(size);
    }
}
