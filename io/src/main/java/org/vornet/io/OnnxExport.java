package org.vornet.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.vornet.core.TieRule;
import org.vornet.export.onnx.OnnxModel;
import org.vornet.model.VoronoiModel;

/**
 * A model's network as an ONNX file, in standard operators.
 *
 * <pre>{@code
 * OnnxExport.float64(model, NetworkForm.COMPACT).save(Path.of("rain.onnx"));
 * }</pre>
 *
 * <p>The input is {@code queries}, of shape [batch, d]. The outputs are {@code values} [batch, columns], {@code row} [batch],
 * which is the first member or -1, and {@code fired} [batch], the number of cells that fired. The tie rule, k, the scale and the
 * maximum distance are in the graph. A label is given as its place in the JSON list under the metadata key {@code labels.C},
 * where C counts value columns from 0.
 *
 * <p>Runtimes compute in plain floating point, so near a boundary they may differ from the model. Where no cell fires, the
 * highest score answers. Weights are formed while they are written. An export is immutable.
 */
public final class OnnxExport {
    private final OnnxModel file;

    private OnnxExport(OnnxModel file) {
        this.file = file;
    }

    /**
     * Lays out a graph whose queries, weights and values are doubles.
     *
     * @throws IllegalArgumentException for what a graph cannot carry: no sample, another metric than the Euclidean, distance weights, {@link TieRule#ERROR}, the pruned form
     *     in more than 2 dimensions or with k above 1, a vote among the k nearest, or more than 2 GB
     */
    public static OnnxExport float64(VoronoiModel model, NetworkForm form) {
        return new OnnxExport(new OnnxModel(model, form.graph(), false));
    }

    /**
     * Lays out a graph whose queries, weights and values are floats.
     *
     * @throws IllegalArgumentException as {@link #float64} does, and for a coordinate or value beyond the range of floats
     */
    public static OnnxExport float32(VoronoiModel model, NetworkForm form) {
        return new OnnxExport(new OnnxModel(model, form.graph(), true));
    }

    /** Returns the length of the file in bytes. */
    public long size() {
        return file.size();
    }

    /** Writes the file to a stream, which stays open. */
    public void writeTo(OutputStream out) throws IOException {
        file.writeTo(out);
    }

    /** Writes the file whole or not at all. */
    public void save(Path path) throws IOException {
        try (AtomicFile out = AtomicFile.create(path)) {
            writeTo(out.stream());
            out.commit();
        }
    }
}
