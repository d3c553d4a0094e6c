package org.vornet.io.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Decodes a source by its byte-order mark, else by the encoding that the user names, else as UTF-8. A source whose
 * first byte beyond ASCII is not UTF-8 is Windows-1252. No byte is ever replaced.
 */
public final class TextDecoder extends Reader {
    private static final int BUFFER_BYTES = 1 << 16;

    private final ByteSource source;
    private final ReadSettings settings;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).flip();
    private final CharBuffer decoded = CharBuffer.allocate(BUFFER_BYTES).flip();
    private final long[] words = new long[BUFFER_BYTES / Long.BYTES];
    private CharsetDecoder decoder;
    private boolean undecided;
    private boolean ended;
    private final CharsetEncoder encoder =
            StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);

    /** A fault in the text, to which the reader that meets it adds the file and the line. */
    public static final class BadText extends IOException {
        private static final long serialVersionUID = 1;

        public BadText(String cause) {
            super(cause);
        }
    }

    public TextDecoder(ByteSource source, ReadSettings settings) throws IOException {
        this.source = source;
        this.settings = settings;
        String start = source.peek(4);
        Charset charset = StandardCharsets.UTF_8;
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            source.read(new byte[3], 0, 3);
        } else if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
            charset = Charset.forName("UTF-32");
        } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            charset = StandardCharsets.UTF_16;
        } else if (settings.encoding != null) {
            charset = settings.encoding;
        } else if (isWideAscii(start, 1)) {
            charset = StandardCharsets.UTF_16LE;
        } else if (isWideAscii(start, 0)) {
            charset = StandardCharsets.UTF_16BE;
        } else {
            undecided = true;
        }
        decoder = charset.newDecoder();
    }

    private static boolean isWideAscii(String start, int zero) {
        return start.length() == 4
                && start.charAt(zero) == 0
                && start.charAt(zero + 2) == 0
                && start.charAt(1 - zero) != 0
                && start.charAt(3 - zero) != 0;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!decoded.hasRemaining() && !decode()) {
            return -1;
        }
        int count = Math.min(length, decoded.remaining());
        if (count > 1 && Character.isHighSurrogate(decoded.get(decoded.position() + count - 1))) {
            count--;
        }
        decoded.get(into, offset, count);
        return count;
    }

    /** Reads whole characters as UTF-8 into room for at least one, and returns the number of bytes, or -1 at the end. */
    public int readUtf8(byte[] into, int offset, int length) throws IOException {
        if (!decoded.hasRemaining() && decoder.charset().equals(StandardCharsets.UTF_8)) {
            if (!bytes.hasRemaining() && !ended) {
                fill();
            }
            int count = Math.min(length, bytes.remaining());
            if (count > 0 && isAscii(count)) {
                bytes.get(into, offset, count);
                return count;
            }
        }
        if (!decoded.hasRemaining() && !decode()) {
            return -1;
        }
        ByteBuffer out = ByteBuffer.wrap(into, offset, length);
        encoder.reset().encode(decoded, out, true);
        return out.position() - offset;
    }

    /** Looks at eight bytes at a time. */
    private boolean isAscii(int count) {
        int longs = count / Long.BYTES;
        bytes.order(ByteOrder.nativeOrder()).asLongBuffer().get(words, 0, longs);
        long all = 0;
        for (int i = 0; i < longs; i++) {
            all |= words[i];
        }
        for (int i = longs * Long.BYTES; i < count; i++) {
            all |= bytes.get(bytes.position() + i);
        }
        return (all & 0x8080808080808080L) == 0;
    }

    /** Decodes more. The text before a fault is handed out first, so that the reader knows its line. */
    private boolean decode() throws IOException {
        decoded.clear();
        while (true) {
            int start = bytes.position();
            CoderResult result = decoder.decode(bytes, decoded, ended);
            undecided &= bytes.position() - start == decoded.position();
            if (decoded.position() > 0 || (ended && !result.isError())) {
                return decoded.flip().hasRemaining();
            }
            if (result.isError()) {
                fallBack();
            } else {
                fill();
            }
        }
    }

    private void fill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int read = source.read(bytes.array(), bytes.position(), wanted);
        ended = read < wanted;
        bytes.position(bytes.position() + read).flip();
    }

    private void fallBack() throws BadText {
        String ahead = new String(bytes.array(), bytes.position(), bytes.remaining(), StandardCharsets.UTF_8);
        if (!undecided || ahead.chars().anyMatch(c -> c > 0x7f && c != 0xfffd)) {
            throw new BadText(
                    "the bytes here are not " + decoder.charset().name() + " text; name the file's encoding with "
                            + settings.hint("--encoding", "NAME") + ", or save it as UTF-8");
        }
        undecided = false;
        decoder = Charset.forName("windows-1252").newDecoder();
        settings.warnings.accept(source.name + " is not UTF-8, and is read as Windows-1252; "
                + settings.hint("--encoding", "NAME") + " names another encoding");
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
