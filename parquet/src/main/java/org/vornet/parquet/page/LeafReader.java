package org.vornet.parquet.page;

import static org.vornet.parquet.file.Refusal.require;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.vornet.parquet.file.FileRange;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.file.Refusal;

/** Reads one leaf through all row groups. It holds one page and one dictionary, however large a row group is. */
public final class LeafReader {
    private static final ValueDecoder ZEROS = (into, count) -> Arrays.fill(into, 0, count, 0);

    private final Leaf leaf;
    private final PageReader pages;
    private final Iterator<RowGroup> groups;

    // The chunk in hand.
    private ColumnMetaData metadata = new ColumnMetaData();
    private @Nullable FileRange chunk;
    private long entriesInChunk;
    private long rowsInChunk;
    private LeafEntries dictionary;
    private @Nullable ValueRange range;

    // The page in hand.
    private byte[] page = {};
    private int entriesInPage;

    /** What is left of the values, in the encodings that are read from front to back. */
    private ByteBuffer unread = ByteBuffer.allocate(0);

    private ValueDecoder repetitions = ZEROS;
    private ValueDecoder definitions = ZEROS;
    private ValueDecoder numbers = ZEROS;
    private ValueDecoder.OfBytes bytes = () -> new byte[0];

    // The entries that are decoded and not yet handed on.
    private final LeafEntries window;
    private final long[] levels;
    private final long[] repeats;
    private int next;

    /** Takes the number of entries to decode at a time. */
    public LeafReader(Leaf leaf, Footer footer, PageReader pages, int windowSize) {
        this.leaf = leaf;
        this.pages = pages;
        this.groups = footer.metadata().row_groups.iterator();
        this.dictionary = new LeafEntries(leaf, 0);
        this.window = new LeafEntries(leaf, windowSize);
        this.levels = new long[windowSize];
        this.repeats = new long[leaf.lists() > 0 ? windowSize : 0];
    }

    /** Adds the entries of the next rows, which the file must have. */
    public void read(int rows, LeafEntries into) throws IOException {
        try {
            if (leaf.lists() > 0) {
                readLists(rows, into);
            } else {
                readValues(rows, into);
            }
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException e) {
            throw Refusal.damaged("a page's values do not fit its header");
        }
    }

    private void readValues(int rows, LeafEntries into) throws IOException {
        for (int left = rows; left > 0; ) {
            require(next < window.size || decode(), "it has fewer values than the footer states");
            int count = Math.min(left, window.size - next);
            into.add(window, next, count, pages.budget);
            next += count;
            left -= count;
        }
    }

    private void readLists(int rows, LeafEntries into) throws IOException {
        int left = rows;
        while (next < window.size || decode()) {
            int end = next;
            for (; end < window.size && (repeats[end] != 0 || left > 0); end++) {
                if (repeats[end] == 0) {
                    into.startRow(end - next);
                    left--;
                }
            }
            into.add(window, next, end - next, pages.budget);
            next = end;
            if (end < window.size) {
                break;
            }
        }
        require(left == 0, "it has fewer rows than the footer states");
    }

    /** Fills the window, or returns false at the end of the file. */
    private boolean decode() throws IOException {
        while (entriesInPage == 0) {
            if (entriesInChunk == 0 && !openChunk()) {
                return false;
            }
            openPage();
        }
        int count = Math.min(entriesInPage, levels.length);
        next = 0;
        window.size = count;
        int present = decodeDefinitions(count);
        if (leaf.lists() > 0) {
            decodeRepetitions(count);
        }
        if (leaf.holdsBytes()) {
            decodeBytes(window, present);
        } else {
            numbers.read(window.longs, present);
        }
        if (range != null) {
            range.check(window.longs, present);
        }
        window.spread(present);
        entriesInPage -= count;
        if (entriesInPage == 0) {
            requireUsedUp();
        }
        return true;
    }

    /** A wrong schema or count shifts the values, and leaves some over. fastparquet pads its pages with zeros. */
    private void requireUsedUp() {
        while (unread.hasRemaining()) {
            require(unread.get() == 0, "a page has more bytes than its values take");
        }
    }

    private int decodeDefinitions(int count) {
        definitions.read(levels, count);
        int max = leaf.maxDefinition();
        int present = 0;
        long beyond = 0;
        for (int i = 0; i < count; i++) {
            window.definitions[i] = (byte) levels[i];
            present += levels[i] == max ? 1 : 0;
            beyond |= max - levels[i];
        }
        require(beyond >= 0, "a level is out of range");
        return present;
    }

    private void decodeRepetitions(int count) {
        repetitions.read(repeats, count);
        require(
                repeats[0] == 0 || entriesInChunk + entriesInPage < metadata.num_values,
                "a row group starts within a row");
        for (int i = 0; i < count; i++) {
            rowsInChunk -= repeats[i] == 0 ? 1 : 0;
        }
        boolean isLast = entriesInChunk == 0 && count == entriesInPage;
        require(isLast ? rowsInChunk == 0 : rowsInChunk >= 0, "it has more or fewer rows than its row group");
    }

    private void decodeBytes(LeafEntries into, int count) {
        pages.budget.release(into.weight);
        into.weight = 0;
        for (int i = 0; i < count; i++) {
            into.bytes[i] = bytes.next();
            pages.budget.reserve(into.bytes[i].length);
            into.weight += into.bytes[i].length;
        }
    }

    private boolean openChunk() {
        while (groups.hasNext()) {
            RowGroup group = groups.next();
            if (group.num_rows > 0) {
                metadata = group.columns.get(leaf.index()).meta_data;
                chunk = pages.open(metadata);
                range = ValueRange.of(leaf, metadata.statistics);
                entriesInChunk = metadata.num_values;
                rowsInChunk = group.num_rows;
                dropDictionary();
                return true;
            }
        }
        return false;
    }

    private void dropDictionary() {
        pages.budget.release(dictionary.weight);
        dictionary = new LeafEntries(leaf, 0);
    }

    private void openPage() throws IOException {
        FileRange in = Objects.requireNonNull(chunk);
        PageHeader header = pages.header(in);
        page = pages.body(header, in, metadata.codec, page);
        ByteBuffer body =
                ByteBuffer.wrap(page, 0, header.uncompressed_page_size).order(ByteOrder.LITTLE_ENDIAN);
        DataPageHeader first = header.data_page_header;
        DataPageHeaderV2 second = header.data_page_header_v2;
        if (header.type == PageType.DICTIONARY_PAGE && header.dictionary_page_header != null) {
            readDictionary(header.dictionary_page_header, body);
        } else if (header.type == PageType.DATA_PAGE && first != null) {
            repetitions = prefixedLevels(body, leaf.lists(), first.repetition_level_encoding);
            definitions = prefixedLevels(body, leaf.maxDefinition(), first.definition_level_encoding);
            openValues(first.num_values, first.encoding, body);
        } else if (header.type == PageType.DATA_PAGE_V2 && second != null) {
            repetitions = levels(body, leaf.lists(), second.repetition_levels_byte_length);
            definitions = levels(body, leaf.maxDefinition(), second.definition_levels_byte_length);
            openValues(second.num_values, second.encoding, body);
        } else {
            require(header.type == PageType.INDEX_PAGE, "a page's header lacks its description");
        }
    }

    private static ValueDecoder prefixedLevels(ByteBuffer body, int max, Encoding encoding) {
        if (max > 0 && encoding != Encoding.RLE) {
            throw new Refusal("its levels have the obsolete encoding " + encoding + "; write the file again");
        }
        return levels(body, max, max == 0 ? 0 : body.getInt());
    }

    private static ValueDecoder levels(ByteBuffer body, int max, int length) {
        ByteBuffer runs = Encodings.take(body, length);
        return max == 0 ? ZEROS : new RunLengthDecoder(runs, Bits.width(max));
    }

    private void readDictionary(DictionaryPageHeader header, ByteBuffer body) {
        int size = header.num_values;
        require(
                size >= 0 && size <= Math.max(2, body.remaining() / Math.max(1, leaf.fixedLength())),
                "a dictionary claims more values than it has");
        dropDictionary();
        long weight = (leaf.holdsBytes() ? 24L : 9L) * size;
        pages.budget.reserve(weight);
        dictionary = new LeafEntries(leaf, size);
        dictionary.size = size;
        choose(Encoding.PLAIN, body);
        if (leaf.holdsBytes()) {
            decodeBytes(dictionary, size);
        } else {
            numbers.read(dictionary.longs, size);
        }
        dictionary.weight += weight;
    }

    private void openValues(int count, Encoding encoding, ByteBuffer body) {
        require(count >= 0 && count <= entriesInChunk, "it has more values than the footer states");
        entriesInPage = count;
        entriesInChunk -= count;
        boolean hasIndices = encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY;
        unread = hasIndices || (encoding == Encoding.PLAIN && leaf.type() != Type.BOOLEAN)
                ? body
                : ByteBuffer.allocate(0);
        if (!body.hasRemaining()) {
            choose(Encoding.PLAIN, body); // A page of nulls may lack its encoding's header.
        } else if (hasIndices) {
            lookUp(new RunLengthDecoder(body, body.get()));
        } else {
            choose(encoding, body);
        }
    }

    private void choose(Encoding encoding, ByteBuffer body) {
        if (leaf.holdsBytes()) {
            bytes = Encodings.bytes(encoding, leaf.type(), leaf.fixedLength(), body);
        } else {
            numbers = Encodings.numbers(encoding, leaf.type(), body);
        }
    }

    private void lookUp(ValueDecoder indices) {
        numbers = (into, count) -> {
            indices.read(into, count);
            for (int i = 0; i < count; i++) {
                into[i] = dictionary.longs[(int) into[i]];
            }
        };
        long[] index = new long[1];
        bytes = () -> {
            indices.read(index, 1);
            return dictionary.bytes[(int) index[0]];
        };
    }
}
