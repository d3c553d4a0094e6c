package org.vornet.model.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.core.TieRule;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.samples.ArrayColumn;
import org.vornet.model.samples.Fitted;
import org.vornet.model.samples.Fitting;
import org.vornet.model.samples.GivenSites;
import org.vornet.model.samples.Segment;
import org.vornet.model.samples.Settings;
import org.vornet.model.space.Space;

/** Reads a model. Its version, length and checksum are checked before its body is parsed. */
public final class ModelReader {
    /** What messages call the file or stream. */
    private final String name;

    /** As {@link RequiredNotes#check} takes them. */
    private final @Nullable Set<String> understood;

    private final int version;
    private final long length;
    private final int checksum;

    /** Reads the header. */
    private ModelReader(String name, InputStream in, @Nullable Set<String> understood) throws IOException {
        this.name = name;
        this.understood = understood;
        ByteBuffer header = header(in);
        if (!hasMagic(header)) {
            throw new IOException(name + " is not a Vornet model file");
        }
        if (header.limit() < ModelFormat.HEADER_BYTES) {
            throw new IOException(name + " is truncated: it ends within its header");
        }
        version = header.getInt();
        if (version > ModelFormat.VERSION) {
            throw new IOException(name + " has format version " + version + ", but this release reads up to version "
                    + ModelFormat.VERSION + ": it needs a newer Vornet");
        }
        length = header.getLong();
        checksum = header.getInt();
    }

    public static boolean recognizes(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        return FileAccess.run(file, "read", () -> {
            try (InputStream in = Files.newInputStream(file)) {
                return hasMagic(header(in));
            }
        });
    }

    public static Fitted read(Path file, @Nullable Set<String> understood) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder, not a Vornet model file");
        }
        return FileAccess.run(file, "loaded", () -> {
            try (FileChannel channel = FileChannel.open(file)) {
                return new ModelReader(file.toString(), Channels.newInputStream(channel), understood)
                        .read(channel::read, channel.size() - ModelFormat.HEADER_BYTES);
            }
        });
    }

    public static Fitted read(InputStream in) throws IOException {
        ModelReader reader = new ModelReader("the stream", in, null);
        StreamBytes bytes = new StreamBytes(in, reader.length);
        return reader.read(bytes, bytes.length);
    }

    private static ByteBuffer header(InputStream in) throws IOException {
        return ModelFormat.buffer(ModelFormat.HEADER_BYTES)
                .put(in.readNBytes(ModelFormat.HEADER_BYTES))
                .flip();
    }

    private static boolean hasMagic(ByteBuffer header) {
        return header.remaining() >= Long.BYTES && header.getLong() == ModelFormat.MAGIC;
    }

    private Fitted read(Decoder.Bytes bytes, long found) throws IOException {
        if (found < length) {
            throw new IOException(name + " is truncated: it has " + found + " of its " + length + " bytes of content");
        }
        try {
            require(version > 0, "there is no format version " + version);
            require(found == length, "it is longer than its header says");
            Decoder in = new Decoder(bytes, ModelFormat.HEADER_BYTES + length);
            require(in.checksum() == checksum, "its checksum does not match, so it was altered after it was saved");
            return readBody(in);
        } catch (IllegalArgumentException e) {
            throw new IOException(name + " is damaged: " + e.getMessage(), e);
        }
    }

    private Fitted readBody(Decoder in) throws IOException {
        int size = version > 2 ? in.getInt() : 0;
        require(size >= 0 && size <= Fitting.MAX_ROWS, "it cannot have " + size + " rows");
        double inverseDistance = version > 2 ? in.getDouble() : 0;
        int k = version > 1 ? in.getInt() : 1;
        String combine = version > 1 ? in.getText() : "";
        int flags = version > 1 ? in.getInt() : 0;
        int laterFlags = version > 2 ? ModelFormat.HAS_FLOATS : 0;
        require((flags & ~(ModelFormat.SKIPS_INVALID_QUERIES | laterFlags)) == 0, "it has an option of no known kind");
        Map<String, String> metadata = new TreeMap<>();
        for (int left = version > 1 ? in.getCount(2 * Integer.BYTES) : 0; left > 0; left--) {
            metadata.put(in.getText(), in.getText());
        }
        RequiredNotes.check(name, metadata.keySet(), understood);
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
        Points.countRows("site", 0, d);
        StoredSites stored = version > 2
                ? StoredSites.readAscending(in, d, size, (flags & ModelFormat.HAS_FLOATS) != 0)
                : StoredSites.readPermuted(in, d);
        int n = stored.rows().size;
        require(version > 2 || stored.skipped().cardinality() < n, "every row is skipped");
        ArrayColumn[] columns = new ArrayColumn[in.getCount(3 * Integer.BYTES)];
        for (int column = 0; column < columns.length; column++) {
            columns[column] = readColumn(in, n);
        }
        boolean hasCache = in.getInt() == ModelFormat.CACHE_LAYOUT;
        boolean skipsInvalidSites =
                hasCache ? in.getInt() != 0 : !stored.skipped().isEmpty();
        Settings settings = new Settings(
                List.copyOf(names),
                Collections.unmodifiableMap(metadata),
                k,
                combine.isEmpty() ? null : Combine.valueOf(combine),
                inverseDistance,
                ties,
                maxDistance,
                fill,
                skipsInvalidSites,
                (flags & ModelFormat.SKIPS_INVALID_QUERIES) != 0,
                strategy,
                Runtime.getRuntime().availableProcessors(),
                null);
        Segment segment = GivenSites.validFor(stored.with(columns), metric, false);
        Space space = new Space(metric, scale, offsets, divisors);
        return Fitting.of(segment, Math.max(size, n), space, settings, hasCache ? EngineCache.read(in) : null);
    }

    private static ArrayColumn readColumn(Decoder in, int size) throws IOException {
        String name = in.getText();
        int kind = in.getInt();
        require(kind > 0 && kind <= (ModelFormat.HAS_NUMBERS | ModelFormat.HAS_TEXTS), "a column is of no known kind");
        BitSet missing = in.getRows(size);
        double[] numbers = (kind & ModelFormat.HAS_NUMBERS) == 0 ? null : in.getDoubles();
        require(numbers == null || numbers.length == size, "a column does not have one value for each row");
        String[] texts = (kind & ModelFormat.HAS_TEXTS) == 0 ? null : new String[size];
        for (int row = 0; texts != null && row < size; row++) {
            texts[row] = in.getText();
        }
        return new ArrayColumn(name, numbers, texts, missing);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }
}
