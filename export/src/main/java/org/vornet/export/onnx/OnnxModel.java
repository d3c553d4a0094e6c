package org.vornet.export.onnx;

import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.vornet.core.TieRule;
import org.vornet.export.json.JsonStrings;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

/** The message {@code ModelProto} for a model's network, laid out and ready to be written. */
public final class OnnxModel {
    /** The most that protobuf reads as one message. */
    private static final long MAX_BYTES = Integer.MAX_VALUE;

    private final ProtoMessage file;

    public OnnxModel(VoronoiModel model, GraphForm form, boolean isFloat32) {
        OnnxType real = isFloat32 ? OnnxType.FLOAT32 : OnnxType.FLOAT64;
        form.require(model);
        requireCarried(model, real);
        if (form == GraphForm.PAPER) {
            // The first layer's d + 1 numbers for each neuron most often settle the matter, with no graph laid out.
            requireFits((double) form.size(model).weights() * real.bytes, model, form, real);
        }
        file = plan(model, form, real);
        requireFits((double) file.size(), model, form, real);
    }

    /** Returns the length of the file in bytes. */
    public long size() {
        return file.size();
    }

    /** Writes the file to a stream, which stays open. */
    public void writeTo(OutputStream out) throws IOException {
        CodedOutputStream coded = CodedOutputStream.newInstance(out, 1 << 16);
        file.writeTo(coded);
        coded.flush();
    }

    private static void requireCarried(VoronoiModel model, OnnxType real) {
        if (model.metric() == Metric.SPHERE) {
            throw new IllegalArgumentException("an ONNX graph cannot carry the sphere metric, since runtimes differ in"
                    + " their sines; export unit vectors x, y, z under the Euclidean metric");
        }
        if (model.inverseDistance() > 0 && model.k() > 1 && !model.columns().isEmpty()) {
            throw new IllegalArgumentException("an ONNX graph weighs all k members alike, so it cannot carry inverse"
                    + " distances; export with an inverse distance of 0");
        }
        if (model.ties() == TieRule.ERROR) {
            throw new IllegalArgumentException("an ONNX graph cannot carry the tie rule error, since it cannot refuse a"
                    + " query; export with the rule first, and look for ties where the output fired is above "
                    + model.k());
        }
        for (int column = 0; model.k() > 1 && column < model.columns().size(); column++) {
            if (model.combine(column) == Combine.VOTE) {
                throw new IllegalArgumentException("an ONNX graph combines the k nearest by mean or sum, but column "
                        + model.columns().get(column).name() + " takes a vote; export it with k = 1");
            }
        }
        for (int row = 0; real == OnnxType.FLOAT32 && row < model.size(); row++) {
            requireSiteInRange(model, row, real);
        }
        for (int axis = 0; axis < model.dimension(); axis++) {
            double divisor = real.round(model.axisDivisor(axis));
            if (divisor == 0 || Double.isInfinite(divisor)) {
                throw new IllegalArgumentException(
                        "the scale of column " + model.axisNames().get(axis) + " is " + model.axisDivisor(axis)
                                + ", beyond the range of float32; export as float64");
            }
        }
    }

    private static void requireSiteInRange(VoronoiModel model, int row, OnnxType real) {
        double[] site = model.site(row);
        for (int axis = 0; axis < site.length; axis++) {
            String name = model.axisNames().get(axis);
            real.requireInRange(site[axis], () -> "the coordinate in row " + row + " of column " + name);
        }
    }

    private static void requireFits(double bytes, VoronoiModel model, GraphForm form, OnnxType real) {
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the %s form would take %,.1f GB, and protobuf limits an ONNX file to 2 GB; %s",
                    form.word(),
                    bytes / 0x1p30,
                    advice(model, form, real)));
        }
    }

    private static String advice(VoronoiModel model, GraphForm refused, OnnxType real) {
        long compact = refused == GraphForm.COMPACT
                ? Long.MAX_VALUE
                : plan(model, GraphForm.COMPACT, real).size();
        if (compact > MAX_BYTES) {
            return "no form would fit" + (real == OnnxType.FLOAT32 ? "" : " as float64; float32 takes about half");
        }
        // Pruning adds to each network a few nodes, and for each site three indices and under 6 neurons of 3 numbers.
        double added = (4096 + model.size() * (3.0 * Integer.BYTES + 18 * real.bytes))
                * Math.max(1, model.columns().size());
        boolean prunedFits = GraphForm.PRUNED.existsFor(model) && (double) compact + added <= MAX_BYTES;
        return "the compact form would fit" + (prunedFits ? ", and so would the pruned" : "");
    }

    private static ProtoMessage plan(VoronoiModel model, GraphForm form, OnnxType real) {
        OnnxGraph graph = new OnnxGraph(form.word(), real);
        String queries = scale(graph, model, graph.input("queries", model.dimension(), "One query a row."));
        Map<String, String> metadata = new LinkedHashMap<>();
        metadata.put("form", form.word());
        metadata.put("ties", model.ties().name().toLowerCase(Locale.ROOT));
        TieRule rule = model.ties();
        if (model.k() > 1) {
            metadata.put("k", Integer.toString(model.k()));
            if (!model.columns().isEmpty()) {
                rule = model.combine(0) == Combine.SUM ? TieRule.SUM : TieRule.MEAN;
                metadata.put("combine", rule.name().toLowerCase(Locale.ROOT));
            }
        }
        metadata.put("axes", JsonStrings.list(model.axisNames()));
        metadata.put(
                "columns",
                JsonStrings.list(model.columns().stream().map(Column::name).toList()));

        // A row with no value is no site for that column, so each set of rows has its own network.
        int[] firstRows = NetworkSites.rows(model, 0);
        OnnxMembers first = new OnnxMembers(graph, form, model, firstRows, queries);
        Map<IntBuffer, OnnxMembers> networks = new HashMap<>(Map.of(IntBuffer.wrap(firstRows), first));
        List<String> values = new ArrayList<>();
        for (Column given : model.columns()) {
            int[] rows = NetworkSites.rows(model, values.size());
            OnnxColumn column = new OnnxColumn(given, rows, model.fill(), real);
            putUnlessEmpty(metadata, "labels." + values.size(), column.labels());
            putUnlessEmpty(metadata, "spellings." + values.size(), column.spellings());
            values.add(networks.computeIfAbsent(
                            IntBuffer.wrap(rows), unused -> new OnnxMembers(graph, form, model, rows, queries))
                    .value(column, rule));
        }
        if (!values.isEmpty()) {
            String joined = graph.concat("columns", values.toArray(String[]::new));
            graph.output("values", joined, real, "Each column's number, or the place of its label.", values.size());
        }
        graph.output("row", graph.reshape("rows", first.row()), OnnxType.INT64, "The nearest sample, from 0, or -1.");
        graph.output("fired", graph.reshape("counts", first.fired()), OnnxType.INT64, "How many cells fired.");
        String source = model.k() == 1 ? "nearest sample" : model.k() + " nearest samples";
        return graph.toModel("Gives each query the values of its " + source + ".", metadata);
    }

    /** The model's own two operations, so that in float64 a query is scaled to the same bits. */
    private static String scale(OnnxGraph graph, VoronoiModel model, String queries) {
        if (model.scale() == Scale.NONE) {
            return queries;
        }
        String offsets = graph.constant("axis_offsets", graph.real, model::axisOffset, model.dimension());
        String divisors = graph.constant("axis_divisors", graph.real, model::axisDivisor, model.dimension());
        return graph.op("scaled", "Div", graph.op("centred", "Sub", queries, offsets), divisors);
    }

    private static void putUnlessEmpty(Map<String, String> metadata, String key, List<String> texts) {
        if (!texts.isEmpty()) {
            metadata.put(key, JsonStrings.list(texts));
        }
    }
}
