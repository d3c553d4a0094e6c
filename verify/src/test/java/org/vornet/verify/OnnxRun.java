package org.vornet.verify;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Map;
import java.util.stream.IntStream;
import org.vornet.io.OnnxExport;

/** What ONNX Runtime makes of an export and a batch. */
final class OnnxRun {
    private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();

    /** Each query's values, one after another. */
    final double[] values;

    final int[] rows;
    final int[] fired;
    final Map<String, String> metadata;

    OnnxRun(OnnxExport export, double... queries) throws IOException, OrtException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        export.writeTo(file);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            try (OrtSession session = RUNTIME.createSession(file.toByteArray(), options);
                    OnnxTensor input = tensor(
                            (TensorInfo) session.getInputInfo().get("queries").getInfo(), queries);
                    OrtSession.Result result = session.run(Map.of("queries", input))) {
                values = result.get("values")
                        .map(tensor -> doubles((OnnxTensor) tensor))
                        .orElse(new double[0]);
                rows = ints(result, "row");
                fired = ints(result, "fired");
                metadata = session.getMetadata().getCustomMetadata();
            }
        }
    }

    private static OnnxTensor tensor(TensorInfo input, double[] queries) throws OrtException {
        long[] shape = {queries.length / input.getShape()[1], input.getShape()[1]};
        if (input.onnxType == TensorInfo.OnnxTensorType.ONNX_TENSOR_ELEMENT_DATA_TYPE_DOUBLE) {
            return OnnxTensor.createTensor(RUNTIME, DoubleBuffer.wrap(queries), shape);
        }
        FloatBuffer floats = FloatBuffer.allocate(queries.length);
        IntStream.range(0, queries.length).forEach(i -> floats.put(i, (float) queries[i]));
        return OnnxTensor.createTensor(RUNTIME, floats, shape);
    }

    private static double[] doubles(OnnxTensor tensor) {
        DoubleBuffer doubles = tensor.getDoubleBuffer();
        FloatBuffer floats = tensor.getFloatBuffer();
        return IntStream.range(0, (int) tensor.getInfo().getNumElements())
                .mapToDouble(i -> doubles != null ? doubles.get(i) : floats.get(i))
                .toArray();
    }

    private static int[] ints(OrtSession.Result result, String name) {
        var longs = ((OnnxTensor) result.get(name).orElseThrow()).getLongBuffer();
        return IntStream.range(0, longs.limit()).map(i -> (int) longs.get(i)).toArray();
    }
}
