package org.vornet.parquet.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.parquet.file.ArrowSchema;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.file.Refusal;
import org.vornet.parquet.page.LeafEntries;
import org.vornet.parquet.table.TableColumn.ListItem;

/** A Parquet file or a folder of them, read a block of rows at a time. */
final class ParquetTable extends TableReader {
    private static final int BLOCK_CELLS = 1 << 20;
    private static final long BLOCK_BYTES = 1 << 26;

    /** Where a row may be of any size, the block's weight is looked at after this many. */
    private static final int STEP_ROWS = 64;

    private final Iterator<Part> parts;
    private final long rowCount;
    private final ColumnLayout layout;
    private final long maxMemory;
    private final boolean[] isWritten = new boolean[width()];
    private PartReader part;
    private boolean isChoiceTold;
    private long rowsRead;

    private ParquetTable(
            ByteSource source,
            ReadSettings settings,
            PartReader first,
            Iterator<Part> rest,
            long rowCount,
            ColumnLayout layout,
            long maxMemory) {
        super(source, settings, layout.names());
        this.part = first;
        this.parts = rest;
        this.rowCount = rowCount;
        this.layout = layout;
        this.maxMemory = maxMemory;
    }

    /** Takes the size of the heap, from which the limits follow. */
    static ParquetTable open(ByteSource source, ReadSettings settings, long maxMemory) throws IOException {
        List<Part> all = Part.allOf(source);
        List<Part> filled = new ArrayList<>();
        long rows = 0;
        for (Part part : all.size() > 1 ? all : List.<Part>of()) {
            try (PartReader reader = new PartReader(part, maxMemory)) {
                rows += reader.rowsLeft;
                filled.addAll(reader.rowsLeft > 0 ? List.of(part) : List.of());
            }
        }
        Iterator<Part> parts = (filled.isEmpty() ? all.subList(0, 1) : filled).iterator();
        PartReader first = new PartReader(parts.next(), maxMemory);
        rows = Math.max(rows, first.rowsLeft);
        try {
            ColumnLayout layout =
                    new ColumnLayout(first, rows, warning -> settings.warnings.accept(source.name + ": " + warning));
            return new ParquetTable(source, settings, first, parts, rows, layout, maxMemory);
        } catch (IOException | RuntimeException e) {
            first.close();
            if (e instanceof Refusal refusal) {
                throw refusal.of(first.part.name());
            }
            throw e;
        }
    }

    @Override
    public @Nullable Rows next(int maxRows) throws IOException {
        try {
            if (part.rowsLeft == 0 && parts.hasNext()) {
                openNextPart();
            }
            return part.rowsLeft == 0 ? null : read(maxRows);
        } catch (Refusal e) {
            throw e.of(part.part.name());
        }
    }

    private void openNextPart() throws IOException {
        PartReader last = part;
        last.close();
        part = new PartReader(parts.next(), maxMemory);
        if (!part.footer.leaves().equals(last.footer.leaves())
                || !part.part.keys().keySet().equals(last.part.keys().keySet())
                || !ArrowSchema.durationUnits(part.footer).equals(layout.durationUnits)) {
            throw new Refusal(
                    "it has other columns or types than " + last.part.name() + ", so the two are not one table");
        }
    }

    private Rows read(int maxRows) throws IOException {
        long blockBytes = Math.min(BLOCK_BYTES, maxMemory / 16);
        long cells = Math.min(BLOCK_CELLS, blockBytes / 32);
        int wanted = (int) Math.min(part.rowsLeft, Math.min(maxRows, Math.max(1, cells / width())));
        boolean hasFixedRows = layout.stored.stream().noneMatch(leaf -> leaf.holdsBytes() || leaf.lists() > 0);
        LeafEntries[] block = layout.newBlock(wanted);
        int size = 0;
        long weight = 0;
        while (size < wanted && weight < blockBytes) {
            int step = hasFixedRows ? wanted : Math.min(STEP_ROWS, wanted - size);
            weight = part.read(step, layout.stored, block);
            size += step;
        }
        part.pages.budget.release(weight);
        layout.complete(block, rowsRead, size, part.part);
        Rows rows = new ParquetRows(this, rowsRead, size, layout.columns, block, isWritten);
        rowsRead += size;
        for (List<TableColumn> vector : layout.vectors) {
            checkLengths((ListItem) vector.get(0), rows, block);
        }
        return rows;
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
        return IntStream.range(first, first + (layout.isHeightPartial ? 2 : axes.size()))
                .toArray();
    }

    @Override
    public ReferenceSystem referenceSystem() {
        return layout.referenceSystem();
    }

    @Override
    public double shareRead() {
        return rowCount == 0 ? 1 : (double) rowsRead / rowCount;
    }

    @Override
    public long rowCount() {
        return rowCount;
    }

    @Override
    public boolean holdsFloats(int column) {
        Leaf leaf = layout.columns.get(column).leaf();
        return layout.columns.get(column).type() == Rows.Type.FLOAT
                && (leaf.type() == Type.FLOAT || leaf.fixedLength() == 2);
    }

    @Override
    public String unit(int column) {
        return layout.durationUnits.getOrDefault(layout.columns.get(column).name(), "");
    }

    @Override
    public int describedColumns() {
        return layout.startsWithRange() ? 1 : 0;
    }

    @Override
    public Map<String, String> storedTypes() {
        Map<String, String> details = ArrowSchema.details(part.footer);
        Map<String, String> types = new HashMap<>();
        for (int column = 0; column < width(); column++) {
            if (layout.columns.get(column) instanceof TableColumn.Scalar scalar) {
                types.put(columnName(column), TypeNames.of(scalar.leaf(), details.getOrDefault(scalar.name(), "")));
            }
        }
        types.values().removeIf(String::isEmpty);
        return types;
    }

    @Override
    public boolean hasHeader() {
        return true;
    }

    @Override
    public void close() throws IOException {
        try (source) {
            part.close();
        }
    }
}
