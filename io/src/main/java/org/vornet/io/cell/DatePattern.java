package org.vornet.io.cell;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A way of writing dates that the user names. What it leaves out is the start of the year, month or day, and UTC. */
public final class DatePattern {
    private final String pattern;
    private final DateTimeFormatter formatter;
    private final Zoning zoning;

    public DatePattern(String pattern) {
        this.pattern = pattern;
        String letters = pattern.replaceAll("'[^'Z]*'", "");
        this.zoning = letters.matches(".*[VvzOXxZ].*")
                ? Zoning.ZONED
                : letters.matches(".*[HhKk].*") ? Zoning.LOCAL : Zoning.DATE;
        String refusal = "--date-format: " + pattern;
        String advice = "; write it in the letters of java.time, as in uuuuMMdd or \"dd.MM.uu HH:mm:ss\"";
        if (pattern.contains("%")) {
            throw new IllegalArgumentException(refusal + " is a pattern for strftime" + advice);
        }
        try {
            DateTimeFormatterBuilder builder =
                    new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern);
            if (pattern.indexOf('y') >= 0) {
                builder.parseDefaulting(ChronoField.ERA, 1);
            }
            formatter = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(refusal + " is no pattern (" + e.getMessage() + ")" + advice, e);
        }
        // A field that takes no part, as mm does in uuuummdd, or hh without a, shows as a time that is not read back.
        String written = formatter.format(ZonedDateTime.of(2021, 11, 23, 17, 46, 58, 0, ZoneOffset.UTC));
        Instant read = parse(written);
        if (read == null
                || read.equals(Instant.EPOCH)
                || !formatter.format(read.atZone(ZoneOffset.UTC)).equals(written)) {
            throw new IllegalArgumentException(refusal + " does not make a date or a time" + advice);
        }
    }

    /** Returns the time in a trimmed cell, or null if the cell does not fit. */
    public @Nullable Instant parse(String cell) {
        if (formatter.parseUnresolved(cell, new ParsePosition(0)) == null) {
            return null;
        }
        try {
            TemporalAccessor fields = formatter.parse(cell);
            if (fields.isSupported(ChronoField.INSTANT_SECONDS)) {
                return Instant.from(fields);
            }
            LocalDate date = fields.query(TemporalQueries.localDate());
            if (date == null && fields.isSupported(ChronoField.YEAR)) {
                int month = fields.isSupported(ChronoField.MONTH_OF_YEAR) ? fields.get(ChronoField.MONTH_OF_YEAR) : 1;
                date = Year.from(fields).atMonth(month).atDay(1);
            }
            LocalTime time = fields.query(TemporalQueries.localTime());
            ZoneId zone = fields.query(TemporalQueries.zone());
            return ZonedDateTime.of(
                            date == null ? LocalDate.EPOCH : date,
                            time == null ? LocalTime.MIDNIGHT : time,
                            zone == null ? ZoneOffset.UTC : zone)
                    .toInstant();
        } catch (DateTimeException e) {
            return null;
        }
    }

    public Zoning zoning() {
        return zoning;
    }

    @Override
    public String toString() {
        return pattern;
    }
}
