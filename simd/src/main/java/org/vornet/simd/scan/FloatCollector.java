package org.vornet.simd.scan;

/**
 * Collects bounds from complete sketches, which hold from both sides. Shortlists measure half the squared distance in the
 * frame, and no site is fetched in doubles unless it still has a rival at the end. A query with a crowd of rivals is put off,
 * since doubles would give it a tighter bound.
 */
final class FloatCollector extends Collector {
    FloatCollector(Tiles tiles) {
        super(tiles);
    }

    @Override
    double measure(double square) {
        return sketcher.frame.measure(square) / 2;
    }

    @Override
    double half(double bound) {
        return bound;
    }

    @Override
    double upper(int query, int position, float bound, QueryBlock block) {
        return sketcher.upperBound(bound, block.squaredNorms[query]);
    }

    @Override
    void take(int query, int position, float bound, QueryBlock block) {
        block.shortlists[query].offer(position, bound, upper(query, position, bound, block));
        setLimit(query, block);
        if (block.shortlists[query].isCrowded()) {
            block.limits[query] = QueryBlock.PUT_OFF;
        }
    }

    @Override
    double squareOfEntry(int query, int entry, QueryBlock block) {
        return square(query, block.shortlists[query].position(entry), block);
    }
}
