package org.vornet.cli.paper;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.vornet.cli.paper.Experiment.Errors;
import org.vornet.cli.paper.Experiment.Result;
import org.vornet.cli.picture.PngCanvas;
import org.vornet.core.Decimals;
import org.vornet.model.VoronoiModel;

/**
 * One chart with its numbers. Its series differ in dashes or markers as well as in colour, and the colours are Okabe
 * and Ito's, for colour-blind readers.
 */
record PaperFigure(String name, String caption, XYChart chart, String csv) {
    private static final Color BLUE = new Color(0x0072B2);
    private static final Color VERMILION = new Color(0xD55E00);
    private static final Color GREEN = new Color(0x009E73);
    private static final Color GREY = new Color(0x777777);
    private static final float[] SOLID = {1, 0};

    /** Shows a function of one variable beside the network that some sites give. */
    static PaperFigure approximation(String name, PaperFunction function, double[] sites, String kind) {
        double[] values = function.at(sites);
        double[] x = IntStream.rangeClosed(0, 4000).mapToDouble(i -> i / 4000.0).toArray();
        double[] truth = function.at(x);
        double[] y = new double[x.length];
        VoronoiModel.builder(sites, 1).values(values).fit().predict(x, y);

        String title = function.formula() + ", " + sites.length + " " + kind + " sites";
        XYChart chart = chart(title, "x", "value");
        chart.getStyler()
                .setXAxisTickMarkSpacingHint(140)
                .setYAxisTickMarkSpacingHint(70)
                .setXAxisDecimalPattern("0.##");
        line(chart.addSeries("function", x, truth), new Color(0xF0B840), 7, SOLID, SeriesMarkers.NONE);
        line(chart.addSeries("network", x, y), BLUE, 1.8f, SOLID, SeriesMarkers.NONE);
        // Many sites are hidden, not left out: XChart labels an axis badly if all its data are equally spaced.
        boolean isFew = sites.length <= 100;
        XYSeries dots = chart.addSeries("sites", sites, values);
        dots.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter).setShowInLegend(isFew);
        dots.setMarker(isFew ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE).setMarkerColor(Color.BLACK);

        StringBuilder csv = new StringBuilder("kind,x,function,network\n");
        for (int i = 0; i < sites.length; i++) {
            csv.append("site," + numbers(sites[i], values[i], values[i]));
        }
        for (int i = 0; i < x.length; i++) {
            csv.append("curve," + numbers(x[i], truth[i], y[i]));
        }
        return new PaperFigure(name, title + ".", chart, csv.toString());
    }

    /** Shows the errors against n. */
    static PaperFigure errors(Result result) {
        Experiment experiment = result.experiment();
        PaperFunction function = experiment.function();
        int d = function.dimension();
        String title =
                function.formula() + ", d = " + d + (experiment.evenSites() ? ", uniform" : ", random") + " sites";
        String points = String.format(Locale.ROOT, "%,d validation points", experiment.validation());
        XYChart chart = chart(title, "number of sites, n", "error at " + points);

        line(series(chart, result, "maximum error", Errors::max), VERMILION, 2, SOLID, SeriesMarkers.SQUARE);
        if (function.isSmooth()) {
            String label = d <= 2 ? "theorem's bound on RMS" : "bound on RMS (estimate)";
            line(series(chart, result, label, Errors::bound), GREEN, 2, SOLID, SeriesMarkers.TRIANGLE_UP);
        }
        line(series(chart, result, "RMS error", Errors::rms), BLUE, 2, SOLID, SeriesMarkers.CIRCLE);
        String slope = String.format(Locale.ROOT, "%.2f", result.rate()).replace('-', '−');
        XYSeries fit = series(chart, result, "fitted slope " + slope, at -> result.fitted(at.n()));
        line(fit, Color.BLACK, 1.5f, new float[] {7, 5}, SeriesMarkers.NONE);
        reference(chart, result, d, new float[] {2, 4});
        if (!function.isSmooth()) {
            reference(chart, result, 2 * d, new float[] {10, 4, 2, 4});
        }
        logarithmic(chart);

        StringBuilder csv = new StringBuilder("n,max_error,rms_error,l2_bound\n");
        for (Errors at : result.errors()) {
            csv.append(numbers(at.n(), at.max(), at.rms(), at.bound()));
        }
        String caption = title + ". Medians of " + experiment.repeats() + " repeats, each with " + points + ".";
        return new PaperFigure(experiment.name(), caption, chart, csv.toString());
    }

    /** Returns a line of CSV, in which NaN is an empty cell. */
    static String numbers(double... numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number -> Double.isNaN(number) ? "" : Decimals.toString(number))
                .collect(Collectors.joining(",", "", "\n"));
    }

    byte[] png() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PngCanvas.write(BitmapEncoder.getBufferedImage(chart), bytes);
        return bytes.toByteArray();
    }

    /** Draws n^(-1/root), from a little below the fitted line so that it hides nothing. */
    private static void reference(XYChart chart, Result result, int root, float[] dashes) {
        int first = result.experiment().fewest();
        double start = 0.5 * result.fitted(first);
        String label = root == 1 ? "reference n^(−1)" : "reference n^(−1/" + root + ")";
        XYSeries series = series(chart, result, label, at -> start * Math.pow((double) at.n() / first, -1.0 / root));
        line(series, GREY, 2, dashes, SeriesMarkers.NONE);
    }

    /** Makes both axes logarithmic. Only powers of ten get labels, so the errors' axis grows until it has two. */
    private static void logarithmic(XYChart chart) {
        double[] logs = chart.getSeriesMap().values().stream()
                .flatMapToDouble(series -> Arrays.stream(series.getYData()))
                .map(Math::log10)
                .sorted()
                .toArray();
        XYStyler style = chart.getStyler();
        style.setXAxisLogarithmic(true).setYAxisLogarithmic(true);
        double high = logs[logs.length - 1];
        style.setYAxisMin(Math.pow(10, Math.min(logs[0], Math.floor(high) - 1)));
        style.setXAxisDecimalPattern("#,###").setYAxisDecimalPattern("0.########");
    }

    private static XYSeries series(XYChart chart, Result result, String label, ToDoubleFunction<Errors> figure) {
        List<Errors> errors = result.errors();
        return chart.addSeries(
                label,
                errors.stream().mapToDouble(Errors::n).toArray(),
                errors.stream().mapToDouble(figure).toArray());
    }

    private static void line(XYSeries series, Color colour, float width, float[] dashes, Marker marker) {
        series.setMarker(marker).setMarkerColor(colour).setLineColor(colour).setLineWidth(width);
        series.setLineStyle(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    }

    private static XYChart chart(String title, String x, String y) {
        XYChart chart = new XYChartBuilder()
                .width(900)
                .height(540)
                .title(title)
                .xAxisTitle(x)
                .yAxisTitle(y)
                .build();
        XYStyler style = chart.getStyler();
        style.setLocale(Locale.ROOT).setPlotGridLinesColor(new Color(0xE6E6E6));
        style.setPlotGridLinesStroke(new BasicStroke(1));
        style.setAxisTitleFont(PngCanvas.font(16)).setAxisTickLabelsFont(PngCanvas.font(14));
        style.setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(PngCanvas.font(18))
                .setChartPadding(14);
        style.setLegendFont(PngCanvas.font(14))
                .setLegendBorderColor(Color.WHITE)
                .setLegendSeriesLineLength(36);
        style.setLegendPosition(Styler.LegendPosition.OutsideE).setMarkerSize(9);
        return chart;
    }
}
