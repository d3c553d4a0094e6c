package org.vornet.simd.scan;

import org.vornet.runtime.Parallel;
import org.vornet.simd.Frame;

/** The sites themselves, as their frame has them. */
final class SiteCloud implements Cloud, Parallel.Range {
    private final Frame frame;
    private final Score square;
    private final double[] reaches;

    SiteCloud(Frame frame, int threads) {
        this.frame = frame;
        square = new Score(frame.dimension);
        System.arraycopy(frame.origin, 0, square.anchor, 0, frame.dimension);
        square.weight = 2;
        reaches = new double[frame.indices.length];
        Parallel.ranges(reaches.length, threads, 4096, this);
    }

    @Override
    public void run(int from, int to) {
        double[] site = new double[frame.dimension];
        for (int number = from; number < to; number++) {
            frame.sites.site(frame.indices[number], site);
            reaches[number] = Score.length(square.of(frame.factor(number), site));
        }
    }

    @Override
    public int axes() {
        return frame.dimension;
    }

    @Override
    public int splitAxes() {
        return frame.dimension;
    }

    @Override
    public double reach(int number) {
        return reaches[number];
    }

    @Override
    public double unit() {
        return frame.scale;
    }

    @Override
    public double get(int number, int axis) {
        return frame.get(number, axis);
    }

    @Override
    public void read(int number, double[] into) {
        frame.read(number, into);
    }
}
