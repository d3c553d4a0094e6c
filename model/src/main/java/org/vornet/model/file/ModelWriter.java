package org.vornet.model.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.samples.ColumnData;
import org.vornet.model.samples.Fitted;
import org.vornet.model.samples.Segment;
import org.vornet.model.samples.Settings;
import org.vornet.model.space.Space;
import org.vornet.runtime.StagedFile;

/** Writes a model to a file, whole or not at all, or to a stream. Sites and values go straight from the segments. */
public final class ModelWriter {
    private final Fitted model;
    private final Settings settings;
    private final Segment[] segments;
    private final boolean asFloats;

    /** The number of rows that are written. */
    private final int held;

    private final int version;

    private interface EntryTest {
        boolean test(Segment segment, int entry);
    }

    private interface EntryWriter {
        void write(Segment segment, int entry) throws IOException;
    }

    private ModelWriter(Fitted model) {
        this.model = model;
        settings = model.settings;
        segments = model.filtered();
        asFloats = model.areFloats();
        held = Arrays.stream(segments).mapToInt(Segment::held).sum();
        boolean needsThird = asFloats
                || held < model.size
                || model.count() == 0
                || (model.space.metric != Metric.EUCLIDEAN && model.space.metric != Metric.SPHERE)
                || settings.inverseDistance() > 0
                || settings.metadata().keySet().stream().anyMatch(RequiredNotes::isRequired);
        boolean needsSecond = settings.k() > 1
                || settings.combine() != null
                || settings.skipInvalidQueries()
                || !settings.metadata().isEmpty();
        version = needsThird ? 3 : needsSecond ? 2 : 1;
    }

    public static void write(Fitted model, Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(file + " is not a regular file, so a model cannot be saved there");
        }
        FileAccess.run(file, "saved", () -> {
            try (StagedFile staged = StagedFile.create(file)) {
                FileChannel channel = staged.channel().position(ModelFormat.HEADER_BYTES);
                OutputStream out = Channels.newOutputStream(channel);
                byte[] header = new ModelWriter(model).writeBody(out);
                channel.position(0);
                out.write(header);
                staged.commit();
            }
            return file;
        });
    }

    /** A stream cannot go back to its header, so the body is made twice: first only for its length and checksum. */
    public static void write(Fitted model, OutputStream out) throws IOException {
        ModelWriter writer = new ModelWriter(model);
        out.write(writer.writeBody(OutputStream.nullOutputStream()));
        writer.writeBody(out);
        out.flush();
    }

    /** Writes the body, and returns the header that belongs before it. */
    private byte[] writeBody(OutputStream stream) throws IOException {
        Encoder out = new Encoder(stream);
        if (version > 2) {
            out.putInt(model.size);
            out.putDouble(settings.inverseDistance());
        }
        if (version > 1) {
            writeLaterOptions(out);
        }
        writeOptions(model.space, out);
        writeSites(out);
        out.putInt(model.columns.size());
        for (int column = 0; column < model.columns.size(); column++) {
            writeColumn(column, out);
        }
        out.putInt(ModelFormat.CACHE_LAYOUT);
        // Older releases read no further. They add no samples, so this option takes no new version.
        out.putInt(settings.skipInvalidSites() ? 1 : 0);
        EngineCache.write(model, out);
        out.flush();
        return ModelFormat.buffer(ModelFormat.HEADER_BYTES)
                .putLong(ModelFormat.MAGIC)
                .putInt(version)
                .putLong(out.length())
                .putInt(out.checksum())
                .array();
    }

    private void writeLaterOptions(Encoder out) throws IOException {
        Combine combine = settings.combine();
        out.putInt(settings.k());
        out.putText(combine == null ? "" : combine.name());
        out.putInt((settings.skipInvalidQueries() ? ModelFormat.SKIPS_INVALID_QUERIES : 0)
                | (asFloats ? ModelFormat.HAS_FLOATS : 0));
        out.putInt(settings.metadata().size());
        for (Map.Entry<String, String> note : settings.metadata().entrySet()) {
            out.putText(note.getKey());
            out.putText(note.getValue());
        }
    }

    private void writeOptions(Space space, Encoder out) throws IOException {
        out.putText(settings.ties().name());
        out.putText(settings.strategy().name());
        out.putText(space.metric.name());
        out.putText(space.scale.name());
        out.putDouble(settings.maxDistance());
        out.putDouble(settings.fill());
        out.putInt(space.given);
        for (int axis = 0; axis < space.given; axis++) {
            out.putText(settings.axisNames().get(axis));
            out.putDouble(space.offsets[axis]);
            out.putDouble(space.divisors[axis]);
        }
    }

    private void writeSites(Encoder out) throws IOException {
        out.putInt(held);
        forEachEntry((segment, entry) -> out.putInt(segment.rows.row(entry)));
        double[] site = new double[model.space.given];
        out.putInt(held * site.length);
        forEachEntry((segment, entry) -> {
            if (segment.skipped.get(entry)) {
                Arrays.fill(site, 0);
            } else {
                segment.site(entry, site);
            }
            for (double coordinate : site) {
                if (asFloats) {
                    out.putFloat((float) coordinate);
                } else {
                    out.putDouble(coordinate);
                }
            }
        });
        out.putInts(placesWhere((segment, entry) -> segment.skipped.get(entry)));
    }

    private void writeColumn(int column, Encoder out) throws IOException {
        ColumnData kind = model.columns.get(column);
        out.putText(kind.name);
        out.putInt((kind.isNumeric ? ModelFormat.HAS_NUMBERS : 0) | (kind.hasTexts ? ModelFormat.HAS_TEXTS : 0));
        out.putInts(placesWhere((segment, entry) -> segment.columns[column].isMissing(entry)));
        if (kind.isNumeric) {
            out.putInt(held);
            forEachEntry((segment, entry) -> out.putDouble(segment.columns[column].number(entry)));
        }
        if (kind.hasTexts) {
            forEachEntry((segment, entry) -> out.putText(segment.columns[column].text(entry)));
        }
    }

    /** Returns the places, among the rows that are written, of those that pass a test. */
    private int[] placesWhere(EntryTest test) throws IOException {
        IntStream.Builder places = IntStream.builder();
        int[] next = {0};
        forEachEntry((segment, entry) -> {
            if (test.test(segment, entry)) {
                places.add(next[0]);
            }
            next[0]++;
        });
        return places.build().toArray();
    }

    private void forEachEntry(EntryWriter writer) throws IOException {
        for (Segment segment : segments) {
            for (int entry = 0; entry < segment.rows.size; entry++) {
                if (segment.holds(entry, null)) {
                    writer.write(segment, entry);
                }
            }
        }
    }
}
