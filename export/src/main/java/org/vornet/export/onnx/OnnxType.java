package org.vornet.export.onnx;

import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.util.function.Supplier;

/** The element types of the graphs' tensors, numbered as in {@code TensorProto.DataType}. */
enum OnnxType {
    FLOAT32(1, Float.BYTES),
    INT32(6, Integer.BYTES),
    INT64(7, Long.BYTES),
    BOOL(9, 1),
    FLOAT64(11, Double.BYTES);

    final int code;
    final int bytes;

    OnnxType(int code, int bytes) {
        this.code = code;
        this.bytes = bytes;
    }

    /** Rounds a double to this floating-point type. */
    double round(double value) {
        return this == FLOAT32 ? (double) (float) value : value;
    }

    /** Returns the exponent of the largest power of two of this floating-point type. */
    int maxExponent() {
        return this == FLOAT32 ? Float.MAX_EXPONENT : Double.MAX_EXPONENT;
    }

    /** Returns the normal power of two of this floating-point type that is nearest to 2^exponent. */
    double powerOfTwo(int exponent) {
        return Math.scalb(1.0, Math.max(1 - maxExponent(), Math.min(maxExponent(), exponent)));
    }

    /** Refuses a finite number that rounding would make infinite. */
    void requireInRange(double value, Supplier<String> what) {
        if (Double.isFinite(value) && Double.isInfinite(round(value))) {
            throw new IllegalArgumentException(
                    what.get() + " is " + value + ", beyond the range of float32; export as float64");
        }
    }

    /** Writes one element of {@code raw_data}, which is little-endian, as protobuf's fixed-width numbers are. */
    void write(double value, CodedOutputStream out) throws IOException {
        switch (this) {
            case FLOAT32 -> out.writeFloatNoTag((float) value);
            case INT32 -> out.writeFixed32NoTag((int) value);
            case INT64 -> out.writeFixed64NoTag((long) value);
            case BOOL -> out.writeBoolNoTag(value != 0);
            case FLOAT64 -> out.writeDoubleNoTag(value);
        }
    }
}
