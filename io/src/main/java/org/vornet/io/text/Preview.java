package org.vornet.io.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.vornet.io.table.TextDecoder.BadText;

/** The first lines of a text table, from which its layout is told. */
final class Preview {
    private static final int CHARACTERS = 1 << 16;
    private static final int LINES = 12;

    private final StringBuilder text = new StringBuilder();
    private int[] lineStarts = new int[64];
    private int lines;
    private long skipped;
    private long passed;
    private boolean isWhole;

    /** Drops the first {@code skip} lines, and reads enough of what follows to hold several of the longest. */
    Preview(Reader reader, String name, int skip) throws IOException {
        char[] chunk = new char[1 << 13];
        char previous = 0;
        int controls = 0;
        try {
            while (!isWhole && (text.length() < CHARACTERS || (lines < LINES && !isLarge()))) {
                int read = reader.read(chunk);
                isWhole = read < 0;
                for (int i = 0; i < read; i++) {
                    char c = chunk[i];
                    controls += c < '\t' || (c > '\r' && c < ' ') ? 1 : 0;
                    add(c, c == '\n' && previous == '\r', skip);
                    previous = c;
                }
                if (controls > 2 + text.length() / 12 && skip == 0) {
                    throw new IOException(name + " holds binary data of a format that is not read; convert it to CSV");
                }
            }
        } catch (BadText e) {
            throw new IOException(name + ", line " + (skipped + lines + 1) + ": " + e.getMessage(), e);
        }
        if (lines == 0 && !isWhole) {
            throw new IOException(name + ", line " + (skipped + 1) + ": the line is past the limit of "
                    + RecordReader.MAX_RECORD_LENGTH + " characters");
        }
    }

    private boolean isLarge() {
        return text.length() > RecordReader.MAX_RECORD_LENGTH;
    }

    private void add(char c, boolean endsPair, int skip) {
        boolean isBreak = (c == '\n' || c == '\r') && !endsPair;
        if (skipped < skip) {
            skipped += isBreak ? 1 : 0;
        } else if (!endsPair || lines > 0) {
            text.append(c);
            if (isBreak && ++lines == lineStarts.length) {
                lineStarts = Arrays.copyOf(lineStarts, 2 * lines);
            }
            if (isBreak || endsPair) {
                lineStarts[lines] = text.length();
            }
        }
    }

    /** Returns the number in the file, from 1, of the first line. */
    long firstLine() {
        return skipped + passed + 1;
    }

    /** Makes the line after the given one the first. */
    void passOver(long line) {
        passed = line - skipped;
    }

    /** Returns the number of the last line that is known to its end. */
    long lastLine() {
        return skipped + lines + (isWhole ? 1 : 0);
    }

    /** Returns whether the file ends here. */
    boolean isWhole() {
        return isWhole;
    }

    boolean contains(char c) {
        return text.indexOf(String.valueOf(c)) >= 0;
    }

    /** Returns all that is read, from the start of a line on. */
    String from(long line) {
        return text.substring(start(line));
    }

    /** Returns the complete lines from the given one on. */
    String linesFrom(long line) {
        return text.substring(Math.min(start(line), start(lastLine() + 1)), start(lastLine() + 1));
    }

    String line(long line) {
        return text.substring(start(line), start(line + 1)).trim();
    }

    private int start(long line) {
        return line - skipped - 1 > lines ? text.length() : lineStarts[(int) (line - skipped - 1)];
    }
}
