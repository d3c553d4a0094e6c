package org.vornet.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vornet.core.Points;
import org.vornet.core.TieRule;

/** Reads a model file. Its version, length and checksum are checked before anything of any size is allocated. */
final class ModelReader {
    private ModelReader() {}

    static boolean recognizes(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return hasMagic(header(in));
        }
    }

    static VoronoiModel read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder, not a Vornet model file");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return readBody(verify(file, channel));
        } catch (IllegalArgumentException e) {
            throw new IOException(file + " is damaged: " + e.getMessage(), e);
        }
    }

    private static ByteBuffer header(InputStream in) throws IOException {
        return ModelFormat.buffer(ModelFormat.HEADER_BYTES)
                .put(in.readNBytes(ModelFormat.HEADER_BYTES))
                .flip();
    }

    private static boolean hasMagic(ByteBuffer header) {
        return header.remaining() >= Long.BYTES && header.getLong() == ModelFormat.MAGIC;
    }

    private static Decoder verify(Path file, FileChannel channel) throws IOException {
        ByteBuffer header = header(Channels.newInputStream(channel));
        if (!hasMagic(header)) {
            throw new IOException(file + " is not a Vornet model file");
        }
        if (header.limit() < ModelFormat.HEADER_BYTES) {
            throw new IOException(file + " is truncated: it ends within its header");
        }
        int version = header.getInt();
        if (version > ModelFormat.VERSION) {
            throw new IOException(file + " has format version " + version + ", but this release reads up to version "
                    + ModelFormat.VERSION + ": it needs a newer Vornet");
        }
        long length = header.getLong();
        long found = channel.size() - ModelFormat.HEADER_BYTES;
        if (found < length) {
            throw new IOException(file + " is truncated: it has " + found + " of its " + length + " bytes of content");
        }
        require(version > 0, "there is no format version " + version);
        require(found == length, "it is longer than its header says");
        Decoder in = new Decoder(channel, channel.size());
        require(in.checksum() == header.getInt(), "its checksum does not match, so it was altered after it was saved");
        return in;
    }

    private static VoronoiModel readBody(Decoder in) throws IOException {
        TieRule ties = TieRule.valueOf(in.getText());
        Strategy strategy = Strategy.valueOf(in.getText());
        Metric metric = Metric.valueOf(in.getText());
        Scale scale = Scale.valueOf(in.getText());
        double maxDistance = in.getDouble();
        double fill = in.getDouble();
        int d = in.getCount(Integer.BYTES + 2 * Double.BYTES);
        List<String> names = new ArrayList<>();
        double[] offsets = new double[d];
        double[] divisors = new double[d];
        for (int axis = 0; axis < d; axis++) {
            names.add(in.getText());
            offsets[axis] = in.getDouble();
            divisors[axis] = in.getDouble();
            require(
                    Double.isFinite(offsets[axis]) && Double.isFinite(divisors[axis]) && divisors[axis] > 0,
                    "an axis has no valid scale");
        }
        Options options =
                new Options(names, ties, strategy, Runtime.getRuntime().availableProcessors(), maxDistance, fill);
        Space space = new Space(metric, scale, offsets, divisors);
        StoredSites stored = StoredSites.read(in, d);
        int n = stored.size();
        BitSet skipped = in.getRows(n);
        require(skipped.cardinality() < n, "every row is skipped");
        List<Column> columns = new ArrayList<>();
        for (int left = in.getCount(3 * Integer.BYTES); left > 0; left--) {
            columns.add(readColumn(in, n));
        }
        List<Lookup> lookups = TreeCache.read(in, stored, space, skipped, options.threads());
        Points given = Sites.hold(lookups, space, skipped) ? null : stored.byRow();
        return new VoronoiModel(new Sites(given, skipped, space, lookups, n), columns, options);
    }

    private static Column readColumn(Decoder in, int size) throws IOException {
        String name = in.getText();
        int kind = in.getInt();
        require(kind > 0 && kind <= (ModelFormat.HAS_NUMBERS | ModelFormat.HAS_TEXTS), "a column is of no known kind");
        BitSet missing = in.getRows(size);
        double[] numbers = (kind & ModelFormat.HAS_NUMBERS) == 0 ? null : in.getDoubles();
        String[] texts = (kind & ModelFormat.HAS_TEXTS) == 0 ? null : new String[size];
        for (int row = 0; texts != null && row < size; row++) {
            texts[row] = in.getText();
        }
        return new Column(name, numbers, texts, missing);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }
}
