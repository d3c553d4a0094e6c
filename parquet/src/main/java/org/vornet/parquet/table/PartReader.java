package org.vornet.parquet.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.file.Refusal;
import org.vornet.parquet.page.LeafEntries;
import org.vornet.parquet.page.LeafReader;
import org.vornet.parquet.page.MemoryBudget;
import org.vornet.parquet.page.PageReader;

/** One open file of a table. */
final class PartReader implements Closeable {
    final Part part;
    final Footer footer;
    final PageReader pages;
    long rowsLeft;

    private final FileChannel file;
    private final long maxMemory;
    private final LeafReader[] readers;

    /** Takes the size of the heap, from which the limits follow. */
    PartReader(Part part, long maxMemory) throws IOException {
        this.part = part;
        this.maxMemory = maxMemory;
        try (FileChannel tail = FileChannel.open(part.file())) {
            footer = Footer.read(tail, maxMemory);
        } catch (Refusal e) {
            throw e.of(part.name());
        }
        file = FileChannel.open(part.file());
        pages = newPages();
        rowsLeft = footer.rows();
        readers = new LeafReader[footer.leaves().size()];
    }

    /** Returns a reader of pages with a budget of its own. */
    PageReader newPages() {
        return new PageReader(file, new MemoryBudget(maxMemory / 2));
    }

    /** Adds the next rows of some leaves to a block, and returns its weight. */
    long read(int rows, List<Leaf> leaves, LeafEntries[] block) throws IOException {
        long weight = 0;
        for (Leaf leaf : leaves) {
            if (readers[leaf.index()] == null) {
                int window = Math.max(16, Math.min(1024, (1 << 18) / readers.length));
                readers[leaf.index()] = new LeafReader(leaf, footer, pages, window);
            }
            try {
                readers[leaf.index()].read(rows, block[leaf.index()]);
            } catch (Refusal e) {
                throw e.in(leaf).of(part.name());
            }
            weight += block[leaf.index()].weight;
        }
        rowsLeft -= rows;
        return weight;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
