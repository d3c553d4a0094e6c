package org.vornet.cli.picture;

import static org.vornet.cli.bench.StrategyMap.DIMENSIONS;
import static org.vornet.cli.bench.StrategyMap.SIZES;

import java.awt.Color;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.vornet.cli.bench.Distribution;
import org.vornet.cli.bench.Figures;
import org.vornet.cli.bench.Machine;
import org.vornet.cli.bench.StrategyMap.Cell;
import org.vornet.cli.picture.Canvas.Anchor;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.model.Strategy;

/** Draws a map of strategies as one panel for each distribution, with a coloured cell for each winner and its time. */
public final class StrategyChart extends Chart {
    /** A cell is marked where the strategy that {@code auto} picks is slower than the winner by this factor. */
    private static final double POOR_PICK = 1.5;

    private static final int LEFT = 116;
    private static final int LEGEND = 36;
    private static final int CELL_WIDTH = (WIDTH - LEFT - MARGIN) / DIMENSIONS.size();
    private static final int CELL_HEIGHT = 30;
    private static final int GRID_HEIGHT = SIZES.size() * CELL_HEIGHT;
    private static final int PANEL_HEIGHT = GRID_HEIGHT + 76;

    private final List<Cell> cells;
    private final String workload;

    /** Takes a line about the question that was timed. */
    public StrategyChart(List<Cell> cells, String workload) {
        this.cells = cells;
        this.workload = workload;
    }

    @Override
    List<String> heading() {
        return List.of("The fastest strategy in a batch, with its time for one query", workload);
    }

    @Override
    List<String> footnotes() {
        return List.of(
                "* auto picks one that takes over " + POOR_PICK
                        + " times as long. ? The timing did not settle. Grey cells"
                        + " would take too long. sweep and network run on the fewest samples only.",
                Machine.describe());
    }

    @Override
    double bodyHeight() {
        return LEGEND + Distribution.values().length * PANEL_HEIGHT;
    }

    @Override
    void drawBody(Canvas canvas, double top) throws IOException {
        double x = LEFT;
        for (Strategy winner :
                cells.stream().map(Cell::winner).distinct().sorted().toList()) {
            drawCell(canvas, x, top, colour(winner), EnumNames.of(winner));
            x += CELL_WIDTH;
        }
        double y = top + LEGEND + 32;
        for (Distribution distribution : Distribution.values()) {
            drawPanel(canvas, distribution, y);
            y += PANEL_HEIGHT;
        }
    }

    private void drawPanel(Canvas canvas, Distribution distribution, double top) throws IOException {
        String title =
                distribution == Distribution.UNIFORM ? "Uniform data" : "Data near a surface of three dimensions";
        canvas.text(title, LEFT, top - 14, Anchor.START, Canvas.INK);
        canvas.text("samples", LEFT - 10, top - 14, Anchor.END, GREY);
        canvas.text("axes", LEFT - 10, top + GRID_HEIGHT + 14, Anchor.END, GREY);
        for (int d : DIMENSIONS) {
            canvas.text(
                    String.valueOf(d), left(d) + CELL_WIDTH / 2.0, top + GRID_HEIGHT + 14, Anchor.MIDDLE, Canvas.INK);
        }
        for (int n : SIZES) {
            String size = String.format(Locale.ROOT, "%,d", n);
            canvas.text(size, LEFT - 10, top + down(n) + CELL_HEIGHT / 2.0, Anchor.END, Canvas.INK);
            for (int d : DIMENSIONS) {
                box(canvas, left(d), top + down(n), CELL_WIDTH - 2, CELL_HEIGHT - 2, FAINT);
            }
        }
        for (Cell cell : cells) {
            if (cell.distribution() == distribution) {
                String label = Figures.time(cell.timing().median())
                        + (cell.autoShare() > POOR_PICK ? " *" : "")
                        + (cell.timing().doubt() == null ? "" : " ?");
                drawCell(canvas, left(cell.d()), top + down(cell.n()), colour(cell.winner()), label);
            }
        }
    }

    private static void drawCell(Canvas canvas, double x, double y, Color colour, String label) throws IOException {
        box(canvas, x, y, CELL_WIDTH - 2, CELL_HEIGHT - 2, colour);
        canvas.text(label, x + CELL_WIDTH / 2.0 - 1, y + CELL_HEIGHT / 2.0 - 1, Anchor.MIDDLE, Color.BLACK);
    }

    private static Color colour(Strategy winner) {
        return switch (winner) {
            case TREE -> SKY;
            case SCAN -> ORANGE;
            case SWEEP -> YELLOW;
            default -> GREEN;
        };
    }

    private static int left(int d) {
        return LEFT + DIMENSIONS.indexOf(d) * CELL_WIDTH;
    }

    private static int down(int n) {
        return (SIZES.size() - 1 - SIZES.indexOf(n)) * CELL_HEIGHT;
    }
}
