package org.vornet.parquet.table;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.file.Refusal;
import org.vornet.parquet.page.LeafEntries;
import org.vornet.parquet.page.LeafReader;
import org.vornet.parquet.page.MemoryBudget;
import org.vornet.parquet.page.PageReader;
import org.vornet.parquet.table.TableColumn.ListItem;

/** A Parquet file, read a block of rows at a time. */
final class ParquetTable extends TableReader {
    private static final int BLOCK_CELLS = 1 << 20;
    private static final long BLOCK_BYTES = 1 << 26;

    /** Where a row may be of any size, the block's weight is looked at after this many. */
    private static final int STEP_ROWS = 64;

    private final FileChannel file;
    private final Footer footer;
    private final ColumnLayout layout;
    private final PageReader pages;
    private final long blockBytes;
    private final Map<Leaf, LeafReader> readers = new TreeMap<>(Comparator.comparingInt(Leaf::index));
    private final boolean hasFixedRows;
    private final boolean[] isWritten = new boolean[width()];
    private boolean isChoiceTold;
    private long rowsRead;

    private ParquetTable(
            ByteSource source,
            ReadSettings settings,
            FileChannel file,
            Footer footer,
            ColumnLayout layout,
            long maxMemory) {
        super(source, settings, layout.names());
        this.file = file;
        this.footer = footer;
        this.layout = layout;
        this.pages = pages(file, maxMemory);
        this.blockBytes = Math.min(BLOCK_BYTES, maxMemory / 16);
        int window = Math.max(16, Math.min(1024, (1 << 18) / footer.leaves().size()));
        for (TableColumn column : layout.columns) {
            readers.computeIfAbsent(column.leaf(), leaf -> new LeafReader(leaf, footer, pages, window));
        }
        hasFixedRows = readers.keySet().stream().noneMatch(leaf -> leaf.holdsBytes() || leaf.lists() > 0);
    }

    /** Takes the size of the heap, from which the limits follow. */
    static ParquetTable open(ByteSource source, ReadSettings settings, long maxMemory) throws IOException {
        FileChannel file = FileChannel.open(source.asFile());
        boolean isOpen = false;
        try {
            Footer footer = Footer.read(file, maxMemory);
            ColumnLayout layout = new ColumnLayout(
                    footer,
                    () -> pages(file, maxMemory),
                    warning -> settings.warnings.accept(source.name + ": " + warning));
            if (layout.columns.isEmpty()) {
                throw new Refusal("it has no columns");
            }
            ParquetTable table = new ParquetTable(source, settings, file, footer, layout, maxMemory);
            isOpen = true;
            return table;
        } catch (Refusal e) {
            throw e.of(source.name);
        } finally {
            if (!isOpen) {
                file.close();
            }
        }
    }

    private static PageReader pages(FileChannel file, long maxMemory) {
        return new PageReader(file, new MemoryBudget(maxMemory / 2));
    }

    @Override
    public @Nullable Rows next(int maxRows) throws IOException {
        long cells = Math.min(BLOCK_CELLS, blockBytes / 32);
        int wanted = (int) Math.min(footer.rows() - rowsRead, Math.min(maxRows, Math.max(1, cells / width())));
        if (wanted == 0) {
            return null;
        }
        LeafEntries[] block = new LeafEntries[footer.leaves().size()];
        for (Leaf leaf : readers.keySet()) {
            block[leaf.index()] = new LeafEntries(leaf, wanted);
        }
        int size = 0;
        long weight = 0;
        while (size < wanted && weight < blockBytes) {
            int step = hasFixedRows ? wanted : Math.min(STEP_ROWS, wanted - size);
            weight = read(step, block);
            size += step;
        }
        pages.budget.release(weight);
        Rows rows = new ParquetRows(this, rowsRead, size, layout.columns, block, isWritten);
        rowsRead += size;
        for (List<TableColumn> vector : layout.vectors) {
            checkLengths((ListItem) vector.get(0), rows, block);
        }
        return rows;
    }

    /** Adds rows to a block, and returns its weight. */
    private long read(int rows, LeafEntries[] block) throws IOException {
        long weight = 0;
        for (Map.Entry<Leaf, LeafReader> reader : readers.entrySet()) {
            LeafEntries entries = block[reader.getKey().index()];
            try {
                reader.getValue().read(rows, entries);
            } catch (Refusal e) {
                throw e.in(reader.getKey()).of(name());
            }
            weight += entries.weight;
        }
        return weight;
    }

    private static void checkLengths(ListItem first, Rows rows, LeafEntries[] block) throws IOException {
        for (int row = 0; row < rows.size; row++) {
            int length = block[first.leaf().index()].length(row);
            if (length > 0 && length != first.length()) {
                throw new IOException(rows.place(row) + ": column "
                        + FileErrors.printable(first.leaf().name()) + " has "
                        + ColumnLayout.unlike(length, first.length()));
            }
        }
    }

    @Override
    public int[] coordinateColumns() {
        List<TableColumn> axes =
                !layout.point.isEmpty() || layout.vectors.isEmpty() ? layout.point : layout.vectors.get(0);
        if (axes.isEmpty()) {
            return new int[0];
        }
        if (layout.point.isEmpty()
                && layout.vectors.size() > 1
                && layout.vectors.get(1).get(0).type() == axes.get(0).type()
                && !isChoiceTold) {
            warn(name() + " has several lists of numbers, and the first, "
                    + FileErrors.printable(axes.get(0).leaf().name())
                    + ", is taken as the coordinates; --coords chooses another");
            isChoiceTold = true;
        }
        int first = layout.columns.indexOf(axes.get(0));
        return IntStream.range(first, first + axes.size()).toArray();
    }

    @Override
    public ReferenceSystem referenceSystem() {
        return layout.referenceSystem();
    }

    @Override
    public double shareRead() {
        return footer.rows() == 0 ? 1 : (double) rowsRead / footer.rows();
    }

    @Override
    public boolean hasHeader() {
        return true;
    }

    @Override
    public void close() throws IOException {
        try (source) {
            file.close();
        }
    }
}
