package org.vornet.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.vornet.model.Column;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/**
 * The mean of each of a model's columns over each of some areas, by Thiessen's method: a value weighs the share of the area that
 * its cell covers. A column's cells are those of the samples that have it. Instances are immutable.
 */
public final class ArealMeans {
    /** Past this many cells the remembered cuts are dropped, to bound the memory. */
    private static final int MAX_REMEMBERED = 1 << 17;

    private final double[] areas;
    private final double[][] means;

    private ArealMeans(VoronoiModel model, List<Clip> clips) {
        Overlaps overlaps = new Overlaps(clips);
        areas = IntStream.range(0, clips.size()).mapToDouble(overlaps::area).toArray();
        means = new double[model.columns().size()][];
        for (List<Integer> columns : columnsByGaps(model)) {
            Cells cells = Cells.of(
                    model.withValues(columns.stream().map(model.columns()::get).toArray(Column[]::new)), overlaps.box);
            List<List<Overlap>> parts = overlaps.of(cells);
            Predictions values = cells.values();
            for (int i = 0; i < columns.size(); i++) {
                int column = i;
                means[columns.get(i)] = parts.stream()
                        .mapToDouble(part -> mean(part, values, column))
                        .toArray();
            }
        }
    }

    /**
     * Finds the means over some clips, which may overlap.
     *
     * @throws IllegalArgumentException as {@link Cells#of(VoronoiModel, Clip)} does, if a column holds labels, or if there is no
     *     clip, or there are several on a line
     */
    public static ArealMeans of(VoronoiModel model, List<Clip> clips) {
        ScaledSites.requirePlaces(model, "an areal mean");
        Cells.requirePlane(model, "an areal mean needs");
        if (clips.isEmpty() || (clips.size() > 1 && model.dimension() == 1)) {
            throw new IllegalArgumentException("an areal mean needs one clip, or in the plane any number of them");
        }
        clips.forEach(clip -> clip.requireDimensionOf(model));
        for (Column column : model.columns()) {
            if (!column.isNumeric()) {
                throw new IllegalArgumentException("column " + column.name() + " holds labels, which have no mean");
            }
        }
        return new ArealMeans(model, clips);
    }

    /** Returns a clip's area, or on a line its length. */
    public double area(int clip) {
        return areas[clip];
    }

    /** Returns a column's mean over a clip. It is NaN if a cell whose value is NaN reaches into the clip. */
    public double mean(int clip, int column) {
        return means[column][clip];
    }

    /** Returns the places of a model's columns, in groups that lack the same rows and so have the same cells. */
    public static List<List<Integer>> columnsByGaps(VoronoiModel model) {
        Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
        for (int i = 0; i < model.columns().size(); i++) {
            BitSet gaps = new BitSet();
            IntStream.range(0, model.size())
                    .filter(model.columns().get(i)::isMissing)
                    .filter(model::contains)
                    .forEach(gaps::set);
            groups.computeIfAbsent(gaps, unused -> new ArrayList<>()).add(i);
        }
        return List.copyOf(groups.values());
    }

    /** A mean lies among its values, so rounding that takes it past them is undone. Equal values then give just that value. */
    private static double mean(List<Overlap> parts, Predictions values, int column) {
        double total = parts.stream().mapToDouble(Overlap::size).sum();
        double[] numbers = parts.stream()
                .mapToDouble(part -> values.number(part.index, column))
                .toArray();
        double mean = IntStream.range(0, numbers.length)
                .mapToDouble(i -> parts.get(i).size / total * numbers[i])
                .sum();
        return Math.max(
                Arrays.stream(numbers).min().orElse(Double.NaN),
                Math.min(Arrays.stream(numbers).max().orElse(Double.NaN), mean));
    }

    /** The size of what a cell and a clip have in common, listed under the one with the place of the other. */
    private record Overlap(int index, double size) {}

    /** Cuts cells to the clips. A gap changes only the cells around it, so most cuts are the same for every column. */
    private static final class Overlaps {
        final Clip box;
        private final Integrator measure;
        private final List<Geometry> shapes = new ArrayList<>();
        private final List<PolygonClipper> clippers = new ArrayList<>();
        private final STRtree tree = new STRtree();
        private final Map<Geometry, List<Overlap>> known = new HashMap<>();

        Overlaps(List<Clip> clips) {
            double[] lower = new double[clips.get(0).dimension()];
            double[] upper = new double[lower.length];
            Arrays.setAll(
                    lower,
                    axis -> clips.stream()
                            .mapToDouble(clip -> clip.lower(axis))
                            .min()
                            .orElseThrow());
            Arrays.setAll(
                    upper,
                    axis -> clips.stream()
                            .mapToDouble(clip -> clip.upper(axis))
                            .max()
                            .orElseThrow());
            box = Clip.box(lower, upper);
            measure = new Integrator(box);
            boolean isOneBox = clips.size() == 1 && clips.get(0).area() == null;
            for (Clip clip : isOneBox ? List.<Clip>of() : clips) {
                Geometry polygon = clip.area();
                Envelope bounds = new Envelope(clip.lower(0), clip.upper(0), clip.lower(1), clip.upper(1));
                tree.insert(bounds, shapes.size());
                shapes.add(polygon != null ? polygon : Clip.FACTORY.toGeometry(bounds));
                clippers.add(new PolygonClipper(shapes.get(shapes.size() - 1)));
            }
        }

        double area(int clip) {
            return shapes.isEmpty()
                    ? (box.upper(0) - box.lower(0)) * (box.dimension() == 1 ? 1 : box.upper(1) - box.lower(1))
                    : measure.inUnits(measure.size(shapes.get(clip)));
        }

        /** Returns for each clip the cells that reach into it, by their places in {@link Cells#rows}. */
        List<List<Overlap>> of(Cells cells) {
            List<List<Overlap>> byClip = new ArrayList<>();
            do {
                byClip.add(new ArrayList<>());
            } while (byClip.size() < shapes.size());
            int[] rows = cells.rows();
            for (int cell = 0; cell < rows.length; cell++) {
                if (known.size() == MAX_REMEMBERED) {
                    known.clear();
                }
                for (Overlap clip : known.computeIfAbsent(cells.shape(rows[cell]), this::cut)) {
                    byClip.get(clip.index).add(new Overlap(cell, clip.size));
                }
            }
            return byClip;
        }

        private List<Overlap> cut(Geometry cell) {
            if (shapes.isEmpty()) {
                return List.of(new Overlap(0, measure.size(cell)));
            }
            List<Overlap> overlaps = new ArrayList<>();
            tree.query(cell.getEnvelopeInternal(), item -> {
                double size = measure.size(clippers.get((Integer) item).cut(cell));
                if (size > 0) {
                    overlaps.add(new Overlap((Integer) item, size));
                }
            });
            return overlaps;
        }
    }
}
