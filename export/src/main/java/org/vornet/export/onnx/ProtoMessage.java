package org.vornet.export.onnx;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A Protocol Buffers message that knows its size before its bulk exists. Large fields are computed while they are
 * written, so a message near protobuf's limit needs no memory, and one past it is found out at once.
 */
final class ProtoMessage {
    /** Bytes that are made on demand. */
    interface Content {
        void writeTo(CodedOutputStream out) throws IOException;
    }

    /** Sizes stop here, far past any that can be written, so that their sums do not overflow. */
    private static final long MAX_SIZE = 1L << 61;

    private final List<Content> fields = new ArrayList<>();
    private long size;

    /** Adds an integer or enum field. */
    ProtoMessage add(int field, long value) {
        return append(CodedOutputStream.computeInt64Size(field, value), out -> out.writeInt64(field, value));
    }

    /** Adds a string field. */
    ProtoMessage add(int field, String value) {
        return append(CodedOutputStream.computeStringSize(field, value), out -> out.writeString(field, value));
    }

    /** Adds a message, which must not change afterwards. */
    ProtoMessage add(int field, ProtoMessage message) {
        return add(field, message.size, message::writeTo);
    }

    /** Adds a field of exactly {@code length} bytes. */
    ProtoMessage add(int field, long length, Content content) {
        int header = CodedOutputStream.computeTagSize(field) + CodedOutputStream.computeUInt64SizeNoTag(length);
        return append(header + length, out -> {
            out.writeTag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
            out.writeUInt64NoTag(length);
            content.writeTo(out);
        });
    }

    /** Returns the number of bytes that {@link #writeTo} writes. */
    long size() {
        return size;
    }

    void writeTo(CodedOutputStream out) throws IOException {
        for (Content field : fields) {
            field.writeTo(out);
        }
    }

    private ProtoMessage append(long length, Content field) {
        size = Math.min(size + Math.min(length, MAX_SIZE), MAX_SIZE);
        fields.add(field);
        return this;
    }
}
