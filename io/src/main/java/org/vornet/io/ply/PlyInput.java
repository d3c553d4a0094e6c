package org.vornet.io.ply;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;

/** A PLY file's bytes, as lines of words or as binary numbers. */
final class PlyInput {
    static final int MAX_LINE = 1 << 16;

    final String name;
    private final ByteSource source;
    private final ByteBuffer bytes = ByteBuffer.allocate(2 * MAX_LINE).limit(0);
    private int at;
    private int lineEnd;
    private long line;
    private byte newline = '\n';

    /** Whether the line in hand is the last, and has no line end. */
    private boolean isOpen;

    PlyInput(ByteSource source) {
        this.source = source;
        this.name = source.name;
    }

    /** Returns whether that many more bytes are there, and has them in the buffer if so. */
    private boolean has(int count) throws IOException {
        if (bytes.remaining() < count) {
            bytes.compact();
            bytes.position(bytes.position() + source.read(bytes.array(), bytes.position(), bytes.remaining()))
                    .flip();
        }
        return bytes.remaining() >= count;
    }

    /** Moves to the next line that is not blank, or returns false at the end. */
    boolean nextLine() throws IOException {
        do {
            if (!has(1)) {
                return false;
            }
            if (line++ == 0 && has(5) && bytes.get(3) == '\r' && Character.isLetter(bytes.get(4))) {
                newline = '\r'; // The first line is "ply", and a carriage return alone ends it.
            }
            int length = 0;
            while (has(length + 1) && bytes.get(bytes.position() + length) != newline) {
                if (++length > MAX_LINE) {
                    throw fault("the line has more than " + MAX_LINE + " bytes");
                }
            }
            isOpen = bytes.remaining() == length;
            at = bytes.position();
            lineEnd = at + length;
            bytes.position(Math.min(lineEnd + 1, bytes.limit()));
        } while (!hasWord());
        return true;
    }

    /** Moves past blanks, and returns whether the line has another word. */
    boolean hasWord() {
        while (at < lineEnd && isBlank(bytes.get(at))) {
            at++;
        }
        return at < lineEnd;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\t' || b == '\r';
    }

    /** Returns the line's remaining words. */
    String[] words() {
        return new String(bytes.array(), at, lineEnd - at, UTF_8).trim().split("\\s+", -1);
    }

    /** Reads the line's next word as a number. */
    double textNumber() throws IOException {
        if (!hasWord()) {
            throw fault("the line has fewer numbers than the header has properties");
        }
        int start = at;
        while (at < lineEnd && !isBlank(bytes.get(at))) {
            at++;
        }
        try {
            if (bytes.get(at - 1) <= '9') { // Java would also take 1f and 1d.
                return JavaDoubleParser.parseDouble(bytes.array(), start, at - start);
            }
        } catch (NumberFormatException e) {
            // It is named below.
        }
        String word = new String(bytes.array(), start, at - start, UTF_8);
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "-nan(ind)" -> Double.NaN;
            case "inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw fault(FileErrors.quote(word) + " is not a number");
        };
    }

    /** Returns the buffer at the next bytes in that order, or null if the file has fewer. */
    @Nullable
    ByteBuffer binary(int count, ByteOrder order) throws IOException {
        return has(count) ? bytes.order(order) : null;
    }

    /** Returns whether only padding is left. */
    boolean isAtEnd() throws IOException {
        while (has(1)) {
            byte next = bytes.get();
            if (!isBlank(next) && next != '\n' && next != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the file ends right at the last word that was read, which may then have lost digits. */
    boolean endsInWord() {
        return isOpen && at == lineEnd;
    }

    long line() {
        return line;
    }

    IOException fault(String cause) {
        return new IOException(name + ", line " + line + ": " + cause);
    }
}
