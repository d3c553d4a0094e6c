package org.vornet.export.onnx;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Builds an ONNX graph from operators of the standard set, version 13. Tensors are known by their names, and each method
 * returns the name of the tensor that it makes. A batch is the first axis of every tensor that is not a constant.
 *
 * <p>All that Vornet knows of {@code onnx.proto} is here: each field's number has the field's name beside it.
 */
final class OnnxGraph {
    private static final int IR_VERSION = 7;
    private static final int OPSET = 13;

    /** The type of coordinates, weights and values. */
    final OnnxType real;

    private final ProtoMessage graph = new ProtoMessage();
    private final Map<String, Integer> uses = new HashMap<>();

    OnnxGraph(String name, OnnxType real) {
        this.real = real;
        graph.add(/* name */ 2, name);
    }

    /** Declares an input of shape [batch, width]. */
    String input(String name, int width, String description) {
        graph.add(/* input */ 11, valueInfo(unique(name), real, description, width));
        return name;
    }

    /** Declares a tensor as an output of shape [batch, shape...], under a name that no other tensor has. */
    void output(String name, String tensor, OnnxType type, String description, int... shape) {
        graph.add(/* output */ 12, valueInfo(op(name, "Identity", tensor), type, description, shape));
    }

    /** Adds a constant whose elements, in row-major order, are asked for only when the graph is written. */
    String constant(String name, OnnxType type, IntToDoubleFunction elements, long... shape) {
        return initializer(name, type, shape, out -> {
            for (int i = 0; i < count(shape); i++) {
                type.write(elements.applyAsDouble(i), out);
            }
        });
    }

    /** Adds a constant matrix of reals, whose rows are asked for only when the graph is written. */
    String matrix(String name, long height, int width, IntFunction<double[]> rows) {
        return initializer(name, real, new long[] {height, width}, out -> {
            for (int row = 0; row < height; row++) {
                for (double element : rows.apply(row)) {
                    real.write(element, out);
                }
            }
        });
    }

    String scalar(String name, OnnxType type, double value) {
        return constant(name, type, i -> value);
    }

    String indices(String name, int[] elements) {
        return constant(name, OnnxType.INT32, i -> elements[i], elements.length);
    }

    String op(String name, String operator, String... inputs) {
        return op(name, operator, List.of(), inputs);
    }

    String cast(String tensor, OnnxType type) {
        return op(tensor + "_cast", "Cast", List.of(attribute("to", type.code)), tensor);
    }

    /** Returns each query's dot product with each row of a matrix. */
    String dots(String name, String queries, String matrix) {
        return op(name, "Gemm", List.of(attribute("transB", 1)), queries, matrix);
    }

    /** Picks entries of a tensor along an axis. */
    String gather(String name, String tensor, int axis, String indices) {
        return op(name, "Gather", List.of(attribute("axis", axis)), tensor, indices);
    }

    /** Joins matrices side by side. */
    String concat(String name, String... matrices) {
        return op(name, "Concat", List.of(attribute("axis", 1)), matrices);
    }

    /** Gives a tensor the shape [batch, shape...]. */
    String reshape(String name, String tensor, int... shape) {
        // A 0 keeps the batch's length.
        String dims = constant(name + "_shape", OnnxType.INT64, i -> i == 0 ? 0 : shape[i - 1], shape.length + 1L);
        return op(name, "Reshape", tensor, dims);
    }

    /** Sums along an axis, which stays, with length 1. */
    String sum(String name, String tensor, int axis) {
        return op(name, "ReduceSum", tensor, longs(name + "_axis", axis));
    }

    /** Returns each row's maximum, as [batch, 1]. */
    String max(String name, String matrix) {
        return op(name, "ReduceMax", List.of(attribute("axes", List.of(1))), matrix);
    }

    /** Returns each row's minimum, as [batch, 1]. */
    String min(String name, String matrix) {
        return op(name, "ReduceMin", List.of(attribute("axes", List.of(1))), matrix);
    }

    /** The largest entries of each row, descending, and their places in it. */
    record Top(String values, String places) {}

    /** A row of zeros goes through with the batch, since ONNX Runtime's TopK ends the process if it gets no row. */
    Top top(String name, String matrix, int count) {
        String padded = op(name + "_padded", "Pad", matrix, longs(name + "_pads", 0, 0, 1, 0));
        List<String> outputs = List.of(unique(name), unique(name + "_places"));
        node("TopK", List.of(attribute("axis", 1)), outputs, padded, longs(name + "_count", count));
        return new Top(withoutLastRow(outputs.get(0)), withoutLastRow(outputs.get(1)));
    }

    private String withoutLastRow(String matrix) {
        return op(matrix + "_cut", "Slice", matrix, longs(matrix + "_start", 0), longs(matrix + "_end", -1));
    }

    private String longs(String name, int... elements) {
        return constant(name, OnnxType.INT64, i -> elements[i], elements.length);
    }

    /** Returns a tensor where a condition holds, and a number elsewhere. */
    String where(String condition, String tensor, OnnxType type, double otherwise) {
        return op("selected", "Where", condition, tensor, scalar("otherwise", type, otherwise));
    }

    /** Returns the sums along each row, up to and including each column. */
    String runningSum(String name, String matrix) {
        return op(name + "_running", "CumSum", matrix, scalar(name + "_axis", OnnxType.INT32, 1));
    }

    /** Returns the first place of each row's maximum, as [batch, 1]. */
    String argMax(String name, String matrix) {
        return op(name, "ArgMax", List.of(attribute("axis", 1)), matrix);
    }

    /**
     * Sums runs of columns of an int32 matrix, as differences of its running sum: a sparse layer with weights of 1,
     * for which the standard set has no operator.
     *
     * @param starts run r is the columns from {@code starts[r]} to before {@code starts[r + 1]}, and is not empty
     */
    String sumRuns(String name, String matrix, int[] starts) {
        int runs = starts.length - 1;
        String through = runningSum(name, matrix);
        String before = op(name + "_before", "Sub", through, matrix);
        String firsts = constant(name + "_firsts", OnnxType.INT32, r -> starts[r], runs);
        String lasts = constant(name + "_lasts", OnnxType.INT32, r -> starts[r + 1] - 1, runs);
        return op(name, "Sub", gather(name + "_end", through, 1, lasts), gather(name + "_start", before, 1, firsts));
    }

    /** Returns the finished {@code ModelProto}. */
    ProtoMessage toModel(String description, Map<String, String> metadata) {
        ProtoMessage model = new ProtoMessage()
                .add(/* ir_version */ 1, IR_VERSION)
                .add(/* producer_name */ 2, "Vornet")
                .add(/* doc_string */ 6, description)
                .add(/* graph */ 7, graph)
                .add(
                        /* opset_import */ 8,
                        new ProtoMessage().add(/* domain */ 1, "").add(/* version */ 2, OPSET));
        metadata.forEach((key, value) -> model.add(
                /* metadata_props */ 14,
                new ProtoMessage().add(/* key */ 1, key).add(/* value */ 2, value)));
        return model;
    }

    private String op(String name, String operator, List<ProtoMessage> attributes, String... inputs) {
        String tensor = unique(name);
        node(operator, attributes, List.of(tensor), inputs);
        return tensor;
    }

    private void node(String operator, List<ProtoMessage> attributes, List<String> outputs, String... inputs) {
        ProtoMessage node = new ProtoMessage();
        Arrays.stream(inputs).forEach(input -> node.add(/* input */ 1, input));
        outputs.forEach(output -> node.add(/* output */ 2, output));
        node.add(/* name */ 3, outputs.get(0)).add(/* op_type */ 4, operator);
        attributes.forEach(attribute -> node.add(/* attribute */ 5, attribute));
        graph.add(/* node */ 1, node);
    }

    private String initializer(String name, OnnxType type, long[] shape, ProtoMessage.Content elements) {
        String tensor = unique(name);
        ProtoMessage message = new ProtoMessage();
        Arrays.stream(shape).forEach(length -> message.add(/* dims */ 1, length));
        message.add(/* data_type */ 2, type.code).add(/* name */ 8, tensor);
        message.add(/* raw_data */ 9, count(shape) * type.bytes, elements);
        graph.add(/* initializer */ 5, message);
        return tensor;
    }

    /** At most n^2 d, which a model's limits keep to 10^18: eight times that is still a long. */
    private static long count(long[] shape) {
        long count = 1;
        for (long length : shape) {
            count *= length;
        }
        return count;
    }

    private String unique(String name) {
        int use = uses.merge(name, 1, Integer::sum);
        return use == 1 ? name : name + "_" + use;
    }

    private static ProtoMessage attribute(String name, int value) {
        return new ProtoMessage().add(/* name */ 1, name).add(/* i */ 3, value).add(/* type */ 20, /* INT */ 2);
    }

    private static ProtoMessage attribute(String name, List<Integer> values) {
        ProtoMessage attribute = new ProtoMessage().add(/* name */ 1, name);
        values.forEach(value -> attribute.add(/* ints */ 8, value));
        return attribute.add(/* type */ 20, /* INTS */ 7);
    }

    private static ProtoMessage valueInfo(String name, OnnxType type, String description, int... shape) {
        ProtoMessage dims = new ProtoMessage().add(/* dim */ 1, new ProtoMessage().add(/* dim_param */ 2, "batch"));
        Arrays.stream(shape)
                .forEach(length -> dims.add(/* dim */ 1, new ProtoMessage().add(/* dim_value */ 1, length)));
        ProtoMessage tensor =
                new ProtoMessage().add(/* elem_type */ 1, type.code).add(/* shape */ 2, dims);
        return new ProtoMessage()
                .add(/* name */ 1, name)
                .add(/* type */ 2, new ProtoMessage().add(/* tensor_type */ 1, tensor))
                .add(/* doc_string */ 3, description);
    }
}
