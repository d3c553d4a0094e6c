package org.vornet.bench;

import static org.vornet.bench.StrategyMap.DIMENSIONS;
import static org.vornet.bench.StrategyMap.SIZES;

import java.util.List;
import java.util.Locale;
import org.vornet.model.Strategy;

/** Draws a {@link StrategyMap} as one panel for each distribution, with a coloured cell for each winner and its time. */
final class StrategyChart {
    private static final int CELL_WIDTH = 54;
    private static final int CELL_HEIGHT = 25;
    private static final int LEFT = 100;
    private static final int TOP = 70;
    private static final int GRID_WIDTH = DIMENSIONS.size() * CELL_WIDTH;
    private static final int GRID_HEIGHT = SIZES.size() * CELL_HEIGHT;
    private static final int PANEL_HEIGHT = GRID_HEIGHT + 75;
    private static final List<Distribution> PANELS = List.of(Distribution.UNIFORM, Distribution.SURFACE);

    private final StringBuilder body = new StringBuilder();

    private StrategyChart() {}

    static String svg(List<StrategyMap.Result> results) {
        StrategyChart chart = new StrategyChart();
        int width = LEFT + GRID_WIDTH + 20;
        int height = TOP + PANELS.size() * PANEL_HEIGHT - 25;
        chart.box(0, 0, width, height, "white");
        chart.text(LEFT, 27, "start", "Fastest in a batch, with its time for a query:");
        int x = LEFT + GRID_WIDTH;
        for (Strategy winner : results.stream()
                .map(StrategyMap.Result::winner)
                .distinct()
                .sorted()
                .toList()) {
            x -= CELL_WIDTH + 6;
            chart.cell(x, 10, winner, winner.name().toLowerCase(Locale.ROOT));
        }
        PANELS.forEach(chart::axes);
        for (StrategyMap.Result result : results) {
            chart.cell(left(result.d()), top(result.distribution(), result.n()), result.winner(), time(result.nanos()));
        }
        return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='" + height
                + "' font-family='sans-serif' font-size='12'>\n" + chart.body + "</svg>\n";
    }

    private void axes(Distribution distribution) {
        int top = TOP + PANELS.indexOf(distribution) * PANEL_HEIGHT;
        text(
                LEFT,
                top - 8,
                "start",
                distribution == Distribution.UNIFORM ? "Uniform data" : "Data near a surface of three dimensions");
        text(LEFT - 8, top - 8, "end", "sites n");
        for (int n : SIZES) {
            text(LEFT - 8, top(distribution, n) + 17, "end", String.format(Locale.ROOT, "%,d", n));
        }
        for (int d : DIMENSIONS) {
            text(left(d) + CELL_WIDTH / 2, top + GRID_HEIGHT + 16, "middle", String.valueOf(d));
        }
        text(LEFT + GRID_WIDTH / 2, top + GRID_HEIGHT + 34, "middle", "dimension d");
    }

    /** The colours are Okabe and Ito's, which colour-blind readers can tell apart. */
    private void cell(int x, int y, Strategy winner, String label) {
        String colour = winner == Strategy.TREE ? "#56B4E9" : winner == Strategy.SCAN ? "#E69F00" : "#F0E442";
        box(x, y, CELL_WIDTH - 1, CELL_HEIGHT - 1, colour);
        text(x + CELL_WIDTH / 2, y + 17, "middle", label);
    }

    private void box(int x, int y, int width, int height, String colour) {
        body.append("<rect x='" + x + "' y='" + y + "' width='" + width + "' height='" + height + "' fill='" + colour
                + "'/>\n");
    }

    private void text(int x, int y, String anchor, String text) {
        body.append("<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "'>" + text + "</text>\n");
    }

    private static int left(int d) {
        return LEFT + DIMENSIONS.indexOf(d) * CELL_WIDTH;
    }

    private static int top(Distribution distribution, int n) {
        return TOP + PANELS.indexOf(distribution) * PANEL_HEIGHT + (SIZES.size() - 1 - SIZES.indexOf(n)) * CELL_HEIGHT;
    }

    private static String time(double nanos) {
        double amount = nanos < 1e3 ? nanos : nanos < 1e6 ? nanos / 1e3 : nanos / 1e6;
        String unit = nanos < 1e3 ? "ns" : nanos < 1e6 ? "µs" : "ms";
        return String.format(Locale.ROOT, amount < 10 ? "%.1f %s" : "%.0f %s", amount, unit);
    }
}
