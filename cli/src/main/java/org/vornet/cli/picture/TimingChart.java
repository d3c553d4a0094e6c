package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.vornet.cli.bench.BenchReport;
import org.vornet.cli.bench.Figures;
import org.vornet.cli.bench.Machine;
import org.vornet.cli.bench.StrategyTimes;
import org.vornet.cli.bench.Timing;
import org.vornet.cli.picture.Canvas.Anchor;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Messages;

/** Draws each strategy's time for a query on a logarithmic axis, in a batch and in single calls, beside the plain loop's. */
public final class TimingChart extends Chart {
    private static final int LEFT = 150;
    private static final int RIGHT = WIDTH - 150;
    private static final int LEGEND = 44;
    private static final int ROW = 58;
    private static final int AXIS = 44;
    private static final int MARK = 8;

    private final BenchReport report;
    private final String samples;
    private final String workload;
    private final List<Timing> timings = new ArrayList<>();

    /** The axis runs between these powers of ten. */
    private final int leastPower;

    private final int greatestPower;

    /** Takes the name of the samples' file, and a line about the data's size and the question. */
    public TimingChart(BenchReport report, String samples, String workload) {
        this.report = report;
        this.samples = samples;
        this.workload = workload;
        timings.add(report.loop());
        double greatest = report.loop().high();
        for (StrategyTimes times : report.strategies()) {
            timings.addAll(List.of(times.batch(), times.single()));
            greatest = Math.max(
                    Math.max(greatest, times.p99()),
                    Math.max(times.batch().high(), times.single().high()));
        }
        leastPower = (int) Math.floor(
                Math.log10(timings.stream().mapToDouble(Timing::low).min().orElseThrow()));
        greatestPower = (int) Math.floor(Math.log10(greatest)) + 1;
    }

    @Override
    List<String> heading() {
        return List.of("Time for one query on " + Canvas.shorten(samples, 60) + ": further left is faster", workload);
    }

    @Override
    List<String> footnotes() {
        boolean isSettled = timings.stream().allMatch(timing -> timing.doubt() == null);
        return List.of(
                "A mark is the median of the rounds, and its bar spans their quartiles."
                        + (isSettled ? "" : " ? means not settled."),
                Machine.describe());
    }

    @Override
    double bodyHeight() {
        return LEGEND + ROW * (report.strategies().size() + 1) + AXIS;
    }

    @Override
    void drawBody(Canvas canvas, double top) throws IOException {
        drawLegend(canvas, top + LEGEND / 2.0 - 4);
        double y = top + LEGEND;
        double bottom = y + ROW * (report.strategies().size() + 1);
        int labelStep = 1 + (greatestPower - leastPower) / 10;
        for (int power = leastPower; power <= greatestPower; power++) {
            double nanos = Math.pow(10, power);
            box(canvas, x(nanos) - 0.5, y, 1, bottom - y, FAINT);
            if ((power - leastPower) % labelStep == 0) {
                canvas.text(Figures.time(nanos), x(nanos), bottom + 16, Anchor.MIDDLE, Canvas.INK);
            }
        }
        canvas.line(LEFT, bottom, RIGHT, bottom);
        for (StrategyTimes times : report.strategies()) {
            String name = EnumNames.of(times.strategy()) + (times.strategy() == report.auto() ? " (auto)" : "");
            drawName(canvas, name, y);
            drawTiming(canvas, times.batch(), Double.NaN, y + ROW * 0.3, true);
            drawTail(canvas, x(times.single().median()), x(times.p99()), y + ROW * 0.7);
            drawTiming(canvas, times.single(), times.p99(), y + ROW * 0.7, false);
            y += ROW;
        }
        drawName(canvas, "plain loop", y);
        drawTiming(canvas, report.loop(), Double.NaN, y + ROW * 0.5, false);
    }

    private void drawLegend(Canvas canvas, double y) throws IOException {
        drawMark(canvas, LEFT + MARK, y, true);
        String batch = "in a batch, on " + Messages.count(report.threads(), "thread", "threads");
        canvas.text(batch, LEFT + 22, y, Anchor.START, Canvas.INK);
        drawMark(canvas, LEFT + 260, y, false);
        canvas.text("one call for each", LEFT + 274, y, Anchor.START, Canvas.INK);
        drawTail(canvas, LEFT + 440, LEFT + 465, y);
        canvas.text("(99th percentile of calls)", LEFT + 475, y, Anchor.START, Canvas.INK);
    }

    private static void drawName(Canvas canvas, String name, double rowTop) throws IOException {
        box(canvas, MARGIN, rowTop, RIGHT - MARGIN, 1, FAINT);
        canvas.text(name, MARGIN, rowTop + ROW / 2.0, Anchor.START, Canvas.INK);
    }

    /** Draws a timing, and labels it with its median and with a 99th percentile, unless that is NaN. */
    private void drawTiming(Canvas canvas, Timing timing, double p99, double y, boolean isBatch) throws IOException {
        drawMark(canvas, x(timing.median()), y, isBatch);
        double from = x(timing.low());
        double to = x(timing.high());
        box(canvas, from, y - 1, to - from, 2, Color.BLACK);
        box(canvas, from - 0.5, y - 4, 1, 8, Color.BLACK);
        box(canvas, to - 0.5, y - 4, 1, 8, Color.BLACK);
        String label = Figures.time(timing.median())
                + (timing.doubt() == null ? "" : "?")
                + (Double.isNaN(p99) ? "" : " (" + Figures.time(p99) + ")");
        canvas.text(label, (Double.isNaN(p99) ? to : Math.max(to, x(p99))) + MARK + 6, y, Anchor.START, Canvas.INK);
    }

    private static void drawMark(Canvas canvas, double x, double y, boolean isBatch) throws IOException {
        Shape mark = isBatch
                ? new Ellipse2D.Double(x - MARK, y - MARK, 2 * MARK, 2 * MARK)
                : new Rectangle2D.Double(x - MARK + 1, y - MARK + 1, 2 * MARK - 2, 2 * MARK - 2);
        canvas.shape(mark, isBatch ? SKY : ORANGE, Canvas.CLEAR, 0, "");
    }

    private static void drawTail(Canvas canvas, double from, double to, double y) throws IOException {
        box(canvas, Math.min(from, to), y - 1, Math.abs(to - from), 2, ORANGE);
        box(canvas, to - 1, y - 6, 2, 12, ORANGE);
    }

    private double x(double nanos) {
        return LEFT + (RIGHT - LEFT) * Math.max(0, Math.log10(nanos) - leastPower) / (greatestPower - leastPower);
    }
}
