package org.vornet.model.samples;

import org.vornet.model.search.RowNumbers;

/** A column of a model that has changed. Its values stand in the segments, and a row that was removed is missing. */
final class SegmentedColumn extends ColumnData {
    private final Segment[] segments;
    private final int column;

    SegmentedColumn(ColumnData kind, int size, Segment[] segments, int column) {
        super(kind.name, size, kind.isNumeric, kind.hasTexts);
        this.segments = segments;
        this.column = column;
    }

    @Override
    public boolean isMissing(int row) {
        Segment segment = Segment.around(segments, row);
        int entry = segment.entry(row);
        return entry < 0 || segment.columns[column].isMissing(entry);
    }

    @Override
    public double number(int row) {
        Segment segment = Segment.around(segments, row);
        return segment.columns[column].number(segment.entry(row));
    }

    @Override
    public String text(int row) {
        Segment segment = Segment.around(segments, row);
        int entry = segment.entry(row);
        return entry < 0 ? "" : segment.columns[column].text(entry);
    }

    @Override
    public ArrayColumn inArrays() {
        return Segment.select(this, new RowNumbers(0, size));
    }
}
