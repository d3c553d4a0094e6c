package org.vornet.bench.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.KDTree;
import net.imglib2.RealPoint;
import net.imglib2.neighborsearch.NearestNeighborSearchOnKDTree;
import org.apache.lucene.util.VectorUtil;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.ItemDistance;
import org.locationtech.jts.index.strtree.STRtree;
import org.tinspin.index.PointMap;

/** What a Java program would use instead to find the nearest row, each as its own documents advise. */
final class JavaPeers {
    private JavaPeers() {}

    static Contender build(String name, double[] flat, int d) {
        double[][] sites = new double[flat.length / d][];
        Arrays.setAll(sites, row -> Arrays.copyOfRange(flat, row * d, (row + 1) * d));
        return switch (name) {
            case "Tinspin" -> tinspin(sites);
            case "ImgLib2" -> imgLib(sites);
            case "JTS" -> strTree(sites);
            case "Lucene" -> lucene(sites);
            default -> throw new IllegalArgumentException("there is no peer named " + name);
        };
    }

    /** Its k-d tree grows by insertion and is never balanced, so it gets the sites in random order. */
    private static Contender tinspin(double[][] sites) {
        List<Integer> rows = rows(sites);
        Collections.shuffle(rows, new Random(0));
        PointMap<Integer> tree = PointMap.Factory.createKdTree(sites[0].length);
        rows.forEach(row -> tree.insert(sites[row], row));
        return x -> tree.query1nn(x).value();
    }

    private static Contender imgLib(double[][] sites) {
        List<RealPoint> points = Arrays.stream(sites).map(RealPoint::wrap).toList();
        NearestNeighborSearchOnKDTree<Integer> search =
                new NearestNeighborSearchOnKDTree<>(new KDTree<>(rows(sites), points));
        return x -> {
            search.search(RealPoint.wrap(x));
            return search.getSampler().get();
        };
    }

    /** For the plane only. */
    private static Contender strTree(double[][] sites) {
        STRtree tree = new STRtree();
        rows(sites).forEach(row -> tree.insert(envelope(sites[row]), row));
        tree.build();
        ItemDistance distance = (a, b) -> ((Envelope) a.getBounds()).distance((Envelope) b.getBounds());
        return x -> (Integer) tree.nearestNeighbour(envelope(x), -1, distance);
    }

    /** The loop of its exact vector search, in floats. It says on the standard error whether it uses the Vector API. */
    private static Contender lucene(double[][] sites) {
        float[][] vectors = Arrays.stream(sites).map(JavaPeers::floats).toArray(float[][]::new);
        return x -> {
            float[] query = floats(x);
            float least = Float.POSITIVE_INFINITY;
            int nearest = -1;
            for (int row = 0; row < vectors.length; row++) {
                float squared = VectorUtil.squareDistance(query, vectors[row]);
                if (squared < least) {
                    least = squared;
                    nearest = row;
                }
            }
            return nearest;
        };
    }

    private static List<Integer> rows(double[][] sites) {
        return new ArrayList<>(IntStream.range(0, sites.length).boxed().toList());
    }

    private static Envelope envelope(double[] point) {
        return new Envelope(point[0], point[0], point[1], point[1]);
    }

    private static float[] floats(double[] point) {
        float[] floats = new float[point.length];
        for (int axis = 0; axis < point.length; axis++) {
            floats[axis] = (float) point[axis];
        }
        return floats;
    }
}
