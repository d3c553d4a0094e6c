package org.vornet.cli.terminal;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.vornet.io.AtomicFile;

/**
 * Where a result goes: stdout, or a file that appears whole or not at all and never replaces an input.
 *
 * <pre>{@code
 * try (Destination output = Destination.open(terminal, file, samples)) { // Before the work, so that a bad path fails at once.
 *     write(output.stream());
 *     output.commit();
 * }
 * }</pre>
 */
public final class Destination implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Terminal terminal;
    private final Path path;
    private final @Nullable AtomicFile file;
    private final OutputStream stream;

    private Destination(Terminal terminal, Path path, @Nullable AtomicFile file) throws IOException {
        this.terminal = terminal;
        this.path = path;
        this.file = file;
        OutputStream raw = file == null ? terminal.stdout() : file.stream();
        this.stream =
                new BufferedOutputStream(isPacked(path) ? new GZIPOutputStream(raw, BUFFER_BYTES) : raw, BUFFER_BYTES);
    }

    /**
     * Opens a file, which is packed if its name ends in .gz, or stdout for null or {@code -}.
     *
     * @param inputs files that the run reads, beside those that {@link Terminal#input} has been told of
     */
    public static Destination open(Terminal terminal, @Nullable Path path, Path... inputs) throws IOException {
        for (Path input : inputs) {
            terminal.input(input);
        }
        if (path == null || Terminal.isDash(path) || path.toString().equals("/dev/stdout")) {
            return new Destination(terminal, Path.of("-"), null);
        }
        refuseInputs(terminal, path);
        return new Destination(terminal, path, AtomicFile.create(path));
    }

    /** Returns a name's ending in lower case, with its dot and without a last .gz, or "" if it has none. */
    public static String extension(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        String bare = isPacked(path) ? name.substring(0, name.length() - 3) : name;
        return bare.contains(".") ? bare.substring(bare.lastIndexOf('.')) : "";
    }

    public static boolean isPacked(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    }

    /** Refuses a path that is one of the run's inputs, under any name. */
    static void refuseInputs(Terminal terminal, Path path) throws IOException {
        for (Path input : terminal.inputs()) {
            if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                throw new IllegalArgumentException(
                        "cannot write " + path + ": it is the input " + input + "; choose another name");
            }
        }
    }

    /** Returns the buffered stream of the result. */
    public OutputStream stream() {
        return stream;
    }

    /** Returns the file under the stream if its first bytes can be written again, else null. */
    @Nullable
    public AtomicFile rewritableFile() {
        return isPacked(path) || (Files.exists(path) && !Files.isRegularFile(path)) ? null : file;
    }

    /** Completes the result. Without this call, a file is discarded. */
    public void commit() throws IOException {
        stream.close();
        if (file != null) {
            refuseInputs(terminal, path);
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
