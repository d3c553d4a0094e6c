package org.vornet.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.vornet.core.Decimals;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * The three streams of one run: results go to stdout; summaries, warnings and progress to stderr. It also remembers the
 * run's inputs, so that no output replaces one. A command gets it from {@link #of(CommandSpec)}.
 */
public final class Terminal {
    /** The name under which the top command holds the terminal. */
    public static final String MIXIN = "terminal";

    private static final int FILE_TYPE = 0170000;
    private static final int FIFO = 0010000;
    private static final int SOCKET = 0140000;

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean isProcess;
    private final List<Path> inputs = new ArrayList<>();
    private boolean isQuiet;
    private boolean isStdinTaken;
    private boolean isBarShown;

    /** Thrown when the reader of stdout has gone, as {@code head} does. The run then ends quietly. */
    public static final class ClosedPipe extends IOException {
        private static final long serialVersionUID = 1;
    }

    private Terminal(InputStream in, OutputStream out, OutputStream err, boolean isProcess) {
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.isProcess = isProcess;
    }

    public static Terminal of(InputStream in, OutputStream out, OutputStream err) {
        return new Terminal(in, out, err, false);
    }

    /** Writes to the descriptors themselves, since {@link System#out} hides every error. */
    public static Terminal ofProcess() {
        return new Terminal(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), true);
    }

    /** Returns whether a path is {@code -}, which stands for stdin or stdout. */
    public static boolean isDash(Path path) {
        return path.toString().equals("-");
    }

    /** Returns what messages call an input. */
    public static String name(Path file) {
        return isDash(file) ? "stdin" : file.toString();
    }

    /** Returns the terminal of the run that a command belongs to. */
    public static Terminal of(CommandSpec command) {
        return (Terminal)
                Objects.requireNonNull(command.root().mixins().get(MIXIN)).userObject();
    }

    @Option(
            names = {"-q", "--quiet"},
            scope = ScopeType.INHERIT,
            order = 1000,
            description = "Leave only warnings and errors on stderr.")
    void setQuiet(boolean quiet) {
        isQuiet = quiet;
    }

    /** Returns whether summaries are left out. */
    public boolean isQuiet() {
        return isQuiet;
    }

    /** Prints a line of the result on stdout. */
    public void print(String line) throws IOException {
        try {
            stdout().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (ClosedPipe e) {
            // The exit status may still have something to say.
        }
    }

    /** Prints a line {@code name: value} of the result. */
    public void print(String name, String value) throws IOException {
        print(name + ": " + value);
    }

    public void print(String name, long value) throws IOException {
        print(name, Long.toString(value));
    }

    public void print(String name, double value) throws IOException {
        print(name, Decimals.toString(value));
    }

    /** Prints a line of the summary on stderr, unless the run is quiet. */
    public void note(String line) {
        if (!isQuiet) {
            tell(line);
        }
    }

    public void warn(String warning) {
        tell("warning: " + warning);
    }

    public void error(String message) {
        tell("vornet: " + message);
    }

    /** Reports a fault of Vornet's own, the one case in which a stack trace is of use. */
    public void crash(Exception fault) {
        error("internal error; please report it with the lines below");
        fault.printStackTrace(err);
    }

    private synchronized void tell(String line) {
        err.print((isBarShown ? "\n" : "") + line + "\n");
        isBarShown = false;
    }

    /** Starts a piece of work. Once it has taken a second, it shows a bar, on a terminal only. */
    public Progress progress(String task) {
        return new Progress(task, this);
    }

    boolean showsProgress() {
        if (isQuiet || !isProcess) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return Progress.hasConsole();
        }
    }

    /** Draws over the current line of stderr. An empty bar leaves the line free. */
    synchronized void drawBar(String bar, int width) {
        err.print("\r" + bar + " ".repeat(Math.max(0, width - bar.length())) + (bar.isEmpty() ? "\r" : ""));
        err.flush();
        isBarShown = !bar.isEmpty();
    }

    /** Notes that the run reads a file, so that {@link Destination} refuses to replace it, and returns the file. */
    public Path input(Path file) {
        if (!isDash(file)) {
            inputs.add(file);
        } else if (isProcess) {
            inputs.add(Path.of("/dev/stdin"));
        }
        return file;
    }

    List<Path> inputs() {
        return inputs;
    }

    /** Returns stdin, which can be had once. Closing it does nothing. */
    public InputStream stdin() {
        if (isStdinTaken) {
            throw new IllegalArgumentException("only one file can be -, which is stdin");
        }
        isStdinTaken = true;
        return new FilterInputStream(in) {
            @Override
            public void close() {}
        };
    }

    /** Returns stdout, unbuffered. Closing it does nothing. */
    public OutputStream stdout() {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                try {
                    out.write(bytes, offset, length);
                } catch (IOException e) {
                    throw isClosedPipe(e)
                            ? new ClosedPipe()
                            : new IOException("cannot write to stdout: " + e.getMessage(), e);
                }
            }
        };
    }

    public void flush() throws IOException {
        out.flush();
    }

    /** The message is in the user's language, so the kind of file is asked too: a pipe fails in no other way. */
    private boolean isClosedPipe(IOException failure) {
        if (String.valueOf(failure.getMessage()).contains("pipe")) {
            return true;
        }
        try {
            int type = isProcess ? (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE : 0;
            return type == FIFO || type == SOCKET;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}
