package org.vornet.model.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.vornet.model.Combine;
import org.vornet.model.samples.ColumnData;
import org.vornet.model.samples.Fitted;
import org.vornet.model.samples.Settings;
import org.vornet.model.space.Space;
import org.vornet.runtime.StagedFile;

/** Writes a model to a file, whole or not at all, or to a stream. */
public final class ModelWriter {
    private final Fitted model;
    private final StoredSites stored;
    private final int version;

    private ModelWriter(Fitted model) {
        this.model = model;
        stored = StoredSites.of(model.sites());
        Settings settings = model.settings();
        boolean usesNothingNew = settings.k() == 1
                && settings.combine() == null
                && !settings.skipInvalidQueries()
                && settings.metadata().isEmpty();
        version = usesNothingNew ? 1 : 2;
    }

    public static void write(Fitted model, Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(file + " is not a regular file, so a model cannot be saved there");
        }
        try (StagedFile staged = StagedFile.create(file)) {
            FileChannel channel = staged.channel().position(ModelFormat.HEADER_BYTES);
            OutputStream out = Channels.newOutputStream(channel);
            byte[] header = new ModelWriter(model).writeBody(out);
            channel.position(0);
            out.write(header);
            staged.commit();
        }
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
        if (version > 1) {
            writeLaterOptions(model.settings(), out);
        }
        writeOptions(model.settings(), model.sites().space, out);
        stored.write(out);
        out.putRows(model.sites().skipped);
        out.putInt(model.columns().size());
        for (ColumnData column : model.columns()) {
            writeColumn(column, out);
        }
        TreeCache.write(model.sites().lookups, stored, out);
        out.flush();
        return ModelFormat.buffer(ModelFormat.HEADER_BYTES)
                .putLong(ModelFormat.MAGIC)
                .putInt(version)
                .putLong(out.length())
                .putInt(out.checksum())
                .array();
    }

    private static void writeLaterOptions(Settings settings, Encoder out) throws IOException {
        Combine combine = settings.combine();
        out.putInt(settings.k());
        out.putText(combine == null ? "" : combine.name());
        out.putInt(settings.skipInvalidQueries() ? ModelFormat.SKIPS_INVALID_QUERIES : 0);
        out.putInt(settings.metadata().size());
        for (Map.Entry<String, String> note : settings.metadata().entrySet()) {
            out.putText(note.getKey());
            out.putText(note.getValue());
        }
    }

    private static void writeOptions(Settings settings, Space space, Encoder out) throws IOException {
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

    private static void writeColumn(ColumnData column, Encoder out) throws IOException {
        out.putText(column.name);
        out.putInt(
                (column.isNumeric() ? ModelFormat.HAS_NUMBERS : 0) | (column.hasTexts() ? ModelFormat.HAS_TEXTS : 0));
        out.putRows(column.missing);
        if (column.isNumeric()) {
            out.putDoubles(column.numbers());
        }
        for (int row = 0; column.hasTexts() && row < column.size; row++) {
            out.putText(column.text(row));
        }
    }
}
