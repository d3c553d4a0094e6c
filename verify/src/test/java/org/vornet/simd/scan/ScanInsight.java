package org.vornet.simd.scan;

import java.util.stream.IntStream;
import org.vornet.core.Points;

/** What tests in other packages may see of the paths that a scan takes. */
public final class ScanInsight {
    private ScanInsight() {}

    /** Builds a scan with so many rotated coordinates in its sketches and in the fine ones, whatever they cost. */
    public static Scan rotated(Points sites, int coordinates, int fine) {
        int size = Math.min(sites.dimension(), 32);
        return new TiledScan(
                sites,
                IntStream.range(0, sites.size()).toArray(),
                (frame, sample, n) -> new TiledScan.Layout(
                        Sketcher.rotated(frame, Basis.principal(sample, size), coordinates, fine), true),
                2);
    }

    /** Returns whether the scan bounds distances from fewer coordinates than there are axes. */
    public static boolean isPartial(Scan scan) {
        return scan instanceof TiledScan tiled && !tiled.tiles.sketcher.isComplete();
    }

    /** Returns the floats of all tiles. */
    public static float[] tiles(Scan scan) {
        return ((TiledScan) scan).tiles.floats;
    }

    /** Returns the size of the arrays that the scan is built with. */
    public static long bytes(Scan scan) {
        Tiles tiles = ((TiledScan) scan).tiles;
        long words = (long) tiles.floats.length + tiles.fineSketches.length + 2L * tiles.rows.length;
        for (float[] level : tiles.boxes.levels) {
            words += level.length;
        }
        return Float.BYTES * words;
    }

    /** Returns whether the sites were cut into slabs. */
    public static boolean hasSlabs(Scan scan) {
        return scan instanceof SlabScan;
    }

    /** Returns how many sites some work on this thread measures on all axes, not counting those of plain tiles. */
    public static long sitesMeasured(Runnable work) {
        QueryBlock block = TiledScan.BLOCKS.get();
        long before = block.measured;
        work.run();
        return block.measured - before;
    }

    /** Returns how often some work on this thread falls back on a plain tile. */
    public static long fallbacks(Runnable work) {
        QueryBlock block = TiledScan.BLOCKS.get();
        long before = block.plain.made;
        work.run();
        return block.plain.made - before;
    }
}
