package org.vornet.io.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vornet.io.table.FileErrors;

/** One XML file of a workbook, read element by element, within limits on its size, its tags and its depth. */
final class XmlPart implements Closeable {
    static final int MAX_DEPTH = 64;

    /** The parser holds a tag or a comment whole, and this class an element's text. */
    static final int MAX_TOKEN = 1 << 20;

    /** The parser keeps every name that it has met. A real part has a few hundred. */
    private static final int MAX_NAME_CHARACTERS = 1 << 16;

    private final String file;
    private final ZipEntry entry;
    private final Unpacked bytes;
    private final XMLStreamReader xml;
    private final Set<String> names = new HashSet<>();
    private int nameCharacters;
    private int depth;

    /** Takes the most bytes that the part may unpack to. */
    XmlPart(String file, ZipFile zip, ZipEntry entry, long maxBytes) throws IOException {
        this.file = file;
        this.entry = entry;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Escapes such as &amp; count against these, which JDK 24 lowered to less than a large sheet has.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        try {
            bytes = new Unpacked(zip.getInputStream(entry), maxBytes);
            xml = factory.createXMLStreamReader(text(bytes));
        } catch (XMLStreamException | ZipException | EOFException e) {
            throw failure(e);
        }
    }

    /** The parser would decode the bytes itself, but then prints what is wrong with them to standard error. */
    private static Reader text(InputStream bytes) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, 3);
        byte[] start = in.readNBytes(3);
        String mark = new String(start, ISO_8859_1);
        if (!mark.equals("\u00ef\u00bb\u00bf")) {
            in.unread(start);
        }
        boolean isWide = mark.startsWith("\u00ff\u00fe") || mark.startsWith("\u00fe\u00ff");
        return new InputStreamReader(in, (isWide ? StandardCharsets.UTF_16 : UTF_8).newDecoder());
    }

    /** Returns how many elements are open, counting the one that has just started. */
    int depth() {
        return depth;
    }

    /** Moves to the next element within the open one at that depth, or to the end of that one, and then returns false. */
    boolean nextWithin(int outer) throws IOException {
        while (true) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_DOCUMENT || depth < outer) {
                return false;
            }
        }
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Returns an attribute of the element that has just started, in any namespace, or "". */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Adds the text of the element that has just started to some text, and moves to its end. */
    void appendText(StringBuilder text) throws IOException {
        for (int own = depth; depth >= own; ) {
            int event = next();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > MAX_TOKEN) {
                throw damaged("a cell has more than " + MAX_TOKEN + " characters");
            }
        }
    }

    /** Moves to the end of the element that has just started. */
    void skip() throws IOException {
        for (int own = depth; depth >= own; ) {
            next();
        }
    }

    private int next() throws IOException {
        int event;
        try {
            bytes.sinceEvent = 0;
            event = xml.next();
        } catch (XMLStreamException | RuntimeException e) {
            throw failure(e);
        }
        if (event == XMLStreamConstants.START_ELEMENT) {
            countNames();
            if (++depth > MAX_DEPTH) {
                throw damaged("its elements are nested more than " + MAX_DEPTH + " deep");
            }
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
            count(xml.getPITarget());
        } else if (event == XMLStreamConstants.DTD) {
            throw damaged("it has a document type, which no workbook has");
        }
        return event;
    }

    private void countNames() throws IOException {
        count(xml.getLocalName());
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            count(xml.getAttributeLocalName(i));
        }
        for (int i = 0; i < xml.getNamespaceCount(); i++) {
            count(xml.getNamespacePrefix(i) + "=" + xml.getNamespaceURI(i));
        }
    }

    private void count(String name) throws IOException {
        nameCharacters += names.add(name) ? name.length() : 0;
        if (nameCharacters > MAX_NAME_CHARACTERS) {
            throw damaged("it has more kinds of element than any workbook");
        }
    }

    private IOException failure(Exception cause) {
        Throwable inner = cause instanceof XMLStreamException parser ? parser.getNestedException() : cause;
        return inner instanceof Refused refused
                ? refused
                : damaged(inner instanceof IOException ? "it cannot be unpacked" : "it is not well-formed XML");
    }

    IOException damaged(String cause) {
        return new Refused(file + " is a damaged workbook: in " + FileErrors.printable(entry.getName()) + ", " + cause);
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    /** A fault that is already in words, on its way through the parser. */
    private static final class Refused extends IOException {
        private static final long serialVersionUID = 1;

        Refused(String message) {
            super(message);
        }
    }

    /** Counts what really comes out of the archive, whatever that claims, and holds it to its checksum. */
    private final class Unpacked extends CheckedInputStream {
        private final long maxBytes;
        private long count;
        long sinceEvent;

        Unpacked(InputStream in, long maxBytes) {
            super(in, new CRC32());
            this.maxBytes = maxBytes;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            count += Math.max(read, 0);
            sinceEvent += read;
            if (count > maxBytes) {
                throw new Refused(Workbook.tooLarge(file, FileErrors.printable(entry.getName()), maxBytes));
            }
            if (sinceEvent > MAX_TOKEN) {
                throw damaged("a tag has more than " + MAX_TOKEN + " bytes");
            }
            if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                throw damaged("the checksum is wrong");
            }
            return read;
        }
    }
}
