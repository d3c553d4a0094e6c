package org.vornet.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.vornet.core.Points;
import org.vornet.geometry.Cells;
import org.vornet.geometry.Clip;
import org.vornet.geometry.Neighbours;
import org.vornet.model.VoronoiModel;

/** From uniform random coordinates to a list of JTS polygons in a box, on one thread: Vornet beside JTS's builder. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms3g", "-Xmx3g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 6, time = 2)
public class CellsBenchmark {
    /** The sites for Vornet. */
    @State(Scope.Benchmark)
    public static class Sites {
        @Param({"100000", "1000000"})
        public int n;

        double[] coordinates = {};

        @Setup
        public void draw() {
            coordinates = uniform(n);
        }
    }

    /** The same sites for JTS, without the largest size, where it is slow. */
    @State(Scope.Benchmark)
    public static class JtsSites {
        @Param("100000")
        public int n;

        final List<Coordinate> coordinates = new ArrayList<>();

        @Setup
        public void draw() {
            double[] flat = uniform(n);
            for (int i = 0; i < n; i++) {
                coordinates.add(new Coordinate(flat[2 * i], flat[2 * i + 1]));
            }
        }
    }

    /** Includes fitting the model, and making every polygon. */
    @Benchmark
    public List<Geometry> vornet(Sites sites) {
        VoronoiModel model = VoronoiModel.builder(sites.coordinates, 2)
                .values(new double[sites.n])
                .threads(1)
                .fit();
        Cells cells = Cells.of(model, Clip.box(new double[] {0, 0}, new double[] {1, 1}));
        List<Geometry> shapes = new ArrayList<>(sites.n);
        for (int row = 0; row < sites.n; row++) {
            shapes.add(cells.shape(row));
        }
        return shapes;
    }

    @Benchmark
    public Neighbours neighbours(Sites sites) {
        return Neighbours.of(Points.of(sites.coordinates, 2));
    }

    @Benchmark
    public Geometry jts(JtsSites sites) {
        VoronoiDiagramBuilder builder = new VoronoiDiagramBuilder();
        builder.setSites(sites.coordinates);
        builder.setClipEnvelope(new Envelope(0, 1, 0, 1));
        return builder.getDiagram(new GeometryFactory());
    }

    private static double[] uniform(int n) {
        return new SplittableRandom(1).doubles(2L * n).toArray();
    }
}
