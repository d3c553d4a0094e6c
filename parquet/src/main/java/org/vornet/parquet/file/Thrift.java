package org.vornet.parquet.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TEndpointTransport;
import shaded.parquet.org.apache.thrift.transport.TTransportException;

/** Reads and writes the structures that describe a file. No string or list may be longer than the bytes that are there for it. */
public final class Thrift {
    private static final int MAX_DEPTH = 64;

    private Thrift() {}

    /**
     * Fills a structure from at most that many bytes of a stream.
     *
     * @param what the structure's name in a message
     */
    public static <T extends TBase<?, ?>> T read(T structure, InputStream in, int maxBytes, String what)
            throws IOException {
        try {
            structure.read(new TCompactProtocol(new Streams(in, maxBytes), maxBytes, maxBytes));
            return structure;
        } catch (TException | RuntimeException | StackOverflowError e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            throw Refusal.damaged(what + " cannot be parsed");
        }
    }

    public static byte[] write(TBase<?, ?> structure) throws IOException {
        try {
            Streams streams = new Streams(InputStream.nullInputStream(), Integer.MAX_VALUE);
            structure.write(new TCompactProtocol(streams));
            return streams.written.toByteArray();
        } catch (TException e) {
            throw new IOException("a column cannot be described in Parquet: " + e.getMessage(), e);
        }
    }

    /** Thrift's own transport for streams needs a logging library, and does not count what it reads. */
    private static final class Streams extends TEndpointTransport {
        private final ByteArrayOutputStream written = new ByteArrayOutputStream(0);
        private final InputStream in;

        Streams(InputStream in, int maxBytes) throws TTransportException {
            super(new TConfiguration(maxBytes, maxBytes, MAX_DEPTH));
            this.in = in;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws TTransportException {
            countConsumedMessageBytes(length);
            try {
                return in.readNBytes(into, offset, length);
            } catch (IOException e) {
                throw new TTransportException(e);
            }
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            written.write(bytes, offset, length);
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void open() {}

        @Override
        public void close() {}
    }
}
