package org.vornet.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.vornet.core.Decimals;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
import org.vornet.io.column.ShareColumn;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** Writes a raster as a table with a row for each pixel. */
final class RasterCsv {
    private static final int SPELLED_WIDTH = 1 << 16;
    private static final long YEAR_1 = -62_135_596_800L;
    private static final long YEAR_10000 = 253_402_300_800L;
    private static final int DAY_SECONDS = 86_400;

    private RasterCsv() {}

    static void write(Raster raster, CsvWriter csv, String fill, IntPredicate holdsDates, List<ShareColumn> shares)
            throws IOException {
        VoronoiModel model = raster.model();
        int east = raster.xAxis();
        IntFunction<String> across = spelling(raster::x, raster.width(), holdsDates.test(east));
        IntFunction<String> down =
                spelling(raster::y, raster.height(), model.dimension() == 2 && holdsDates.test(1 - east));
        writeHeader(model, shares, csv);
        String[] xs = new String[Math.min(raster.width(), SPELLED_WIDTH)];
        Arrays.setAll(xs, across);
        String y = "";
        for (Pixel pixel : raster) {
            String x = pixel.i() < xs.length ? xs[pixel.i()] : across.apply(pixel.i());
            y = pixel.i() == 0 ? down.apply(pixel.j()) : y;
            for (int axis = 0; axis < model.dimension(); axis++) {
                csv.field(axis == east ? x : y);
            }
            for (int column = 0; column < model.columns().size(); column++) {
                csv.field(pixel.hasValue(column) ? pixel.text(column) : fill);
            }
            if (model.columns().isEmpty()) {
                csv.field(pixel.row() < 0 ? fill : Integer.toString(pixel.row()));
            }
            for (ShareColumn share : shares) {
                double part = pixel.share(share.column(), share.label());
                csv.field(Double.isNaN(part) ? "" : Decimals.toString(part));
            }
            csv.endRow();
        }
        csv.flush();
    }

    private static void writeHeader(VoronoiModel model, List<ShareColumn> shares, CsvWriter csv) throws IOException {
        for (String axis : model.axisNames()) {
            csv.field(axis);
        }
        for (Column column : model.columns()) {
            csv.field("predicted_" + column.name());
        }
        if (model.columns().isEmpty()) {
            csv.field("row");
        }
        for (ShareColumn share : shares) {
            csv.field(share.name());
        }
        csv.endRow();
    }

    /** All dates of an axis get one form, the shortest that holds each, since many readers take it from the first. */
    private static IntFunction<String> spelling(IntToDoubleFunction centres, int count, boolean isDates) {
        if (!isDates) {
            return i -> Decimals.toString(centres.applyAsDouble(i));
        }
        int digits = 0;
        boolean isDays = true;
        for (int i = 0; i < count; i++) {
            double seconds = centres.applyAsDouble(i);
            if (seconds < YEAR_1 || seconds >= YEAR_10000) {
                throw new IllegalArgumentException(
                        "the grid's dates must lie in the years 1 to 9999: choose another clip");
            }
            digits = Math.max(digits, decimal(seconds).stripTrailingZeros().scale());
            isDays &= seconds % DAY_SECONDS == 0;
        }
        String time = "'T'HH:mm:ss" + (digits > 0 ? "." + "S".repeat(digits) : "") + "'Z'";
        DateTimeFormatter format = DateTimeFormatter.ofPattern("uuuu-MM-dd" + (isDays ? "" : time), Locale.ROOT)
                .withZone(ZoneOffset.UTC);
        return i -> {
            BigDecimal[] parts = decimal(centres.applyAsDouble(i)).divideAndRemainder(BigDecimal.ONE);
            return format.format(Instant.ofEpochSecond(
                    parts[0].longValue(), parts[1].movePointRight(9).longValue()));
        };
    }

    /** Returns the shortest decimal that reads back as a number of seconds, to the nanosecond. */
    private static BigDecimal decimal(double seconds) {
        return new BigDecimal(Decimals.toString(seconds)).setScale(9, RoundingMode.HALF_EVEN);
    }
}
