package org.vornet.model;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.vornet.runtime.StagedFile;

/** Writes a model file beside its target, and moves it into place when it is whole. */
final class ModelWriter {
    private ModelWriter() {}

    static void write(VoronoiModel model, Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(file + " is not a regular file, so a model cannot be saved there");
        }
        try (StagedFile staged = StagedFile.create(file)) {
            write(model, staged.channel());
            staged.commit();
        }
    }

    private static void write(VoronoiModel model, FileChannel channel) throws IOException {
        Encoder out = new Encoder(channel.position(ModelFormat.HEADER_BYTES));
        writeOptions(model, out);
        StoredSites stored = StoredSites.of(model.sites);
        stored.write(out);
        out.putRows(model.sites.skipped);
        out.putInt(model.columns().size());
        for (Column column : model.columns()) {
            writeColumn(column, out);
        }
        TreeCache.write(model.sites.lookups, stored, out);
        int checksum = out.finish();
        ByteBuffer header = ModelFormat.buffer(ModelFormat.HEADER_BYTES)
                .putLong(ModelFormat.MAGIC)
                .putInt(ModelFormat.VERSION)
                .putLong(channel.position() - ModelFormat.HEADER_BYTES)
                .putInt(checksum)
                .flip();
        while (header.hasRemaining()) {
            channel.write(header, header.position());
        }
    }

    private static void writeOptions(VoronoiModel model, Encoder out) throws IOException {
        out.putText(model.ties().name());
        out.putText(model.evaluator.options.strategy().name());
        out.putText(model.metric().name());
        out.putText(model.scale().name());
        out.putDouble(model.maxDistance());
        out.putDouble(model.fill());
        out.putInt(model.dimension());
        for (int axis = 0; axis < model.dimension(); axis++) {
            out.putText(model.axisNames().get(axis));
            out.putDouble(model.axisOffset(axis));
            out.putDouble(model.axisDivisor(axis));
        }
    }

    private static void writeColumn(Column column, Encoder out) throws IOException {
        out.putText(column.name());
        out.putInt(
                (column.isNumeric() ? ModelFormat.HAS_NUMBERS : 0) | (column.hasTexts() ? ModelFormat.HAS_TEXTS : 0));
        out.putRows(column.missing());
        if (column.isNumeric()) {
            out.putDoubles(column.numbers());
        }
        for (int row = 0; column.hasTexts() && row < column.size(); row++) {
            out.putText(column.text(row));
        }
    }
}
