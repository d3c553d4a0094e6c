package org.vornet.io.xlsx;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A workbook stores a date as a count of days. Only the cell's number format says that it is one. */
final class DateFormats {
    private static final int MAX_STYLES = 1 << 20;
    private static final long DAY_MILLIS = 86_400_000;

    /** The day after 9999-12-31, beyond which Excel shows no date. */
    private static final int END_OF_DAYS = 2_958_466;

    /** Quoted text, escaped characters, padding, and colours, conditions and locales, but not [h], [m] or [s]. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]|general|e[+-]");

    /** What a number format shows. */
    enum Shown {
        NUMBER,
        DATE,
        DATE_AND_TIME,
        CLOCK,
        DURATION
    }

    private DateFormats() {}

    /** Returns what each of a workbook's cell styles shows. */
    static List<Shown> ofStyles(XmlPart xml) throws IOException {
        Map<String, Shown> custom = new HashMap<>();
        List<Shown> styles = new ArrayList<>();
        String section = "";
        while (xml.nextWithin(0)) {
            String id = xml.attribute("numFmtId");
            if (xml.depth() == 2) {
                section = xml.is("numFmts") ? "formats" : xml.is("cellXfs") ? "styles" : "";
            } else if (xml.is("numFmt") && section.equals("formats")) {
                custom.put(id, ofCode(xml.attribute("formatCode")));
            } else if (xml.is("xf") && section.equals("styles")) {
                styles.add(custom.getOrDefault(id, builtIn(id)));
            }
            if (styles.size() > MAX_STYLES || custom.size() > MAX_STYLES / 16) {
                throw xml.damaged("there are more styles than Excel allows");
            }
        }
        return styles;
    }

    /** Those from 27 on are East Asian and Thai. */
    private static Shown builtIn(String id) {
        return switch (id.matches("\\d{1,2}") ? Integer.parseInt(id) : 0) {
            case 14,
                    15,
                    16,
                    17,
                    27,
                    28,
                    29,
                    30,
                    31,
                    34,
                    35,
                    36,
                    50,
                    51,
                    52,
                    53,
                    54,
                    55,
                    56,
                    57,
                    58,
                    71,
                    72,
                    73,
                    74,
                    81 -> Shown.DATE;
            case 22, 77 -> Shown.DATE_AND_TIME;
            case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> Shown.CLOCK;
            case 46, 79 -> Shown.DURATION;
            default -> Shown.NUMBER;
        };
    }

    static Shown ofCode(String code) {
        String first = code.substring(0, Math.min(code.length(), 255)).toLowerCase(Locale.ROOT);
        String letters = LITERALS.matcher(first).replaceAll("").replaceFirst("(?s);.*", "");
        if (letters.contains("[")) {
            return Shown.DURATION;
        }
        // A unit may stand unquoted behind a number's digits, as in 0.0 m.
        if (letters.replaceAll("s\\.0+", "s").matches("(?s).*[0#?].*")) {
            return Shown.NUMBER;
        }
        boolean hasTime = letters.contains("h") || letters.contains("s");
        boolean hasDate = letters.contains("y") || letters.contains("d") || (letters.contains("m") && !hasTime);
        return hasDate ? (hasTime ? Shown.DATE_AND_TIME : Shown.DATE) : hasTime ? Shown.CLOCK : Shown.NUMBER;
    }

    /** Spells a count of days as ISO 8601 does, to the millisecond as Excel does, or returns null if it is no date. */
    static @Nullable String format(double days, Shown shown, boolean countsFrom1904) {
        if (shown == Shown.NUMBER || !(Math.abs(days) < END_OF_DAYS)) {
            return null;
        }
        long millis = Math.round(days * DAY_MILLIS);
        if (shown == Shown.DURATION) {
            long length = Math.abs(millis);
            return (millis < 0 ? "-" : "")
                    + length / 3_600_000
                    + clock(length % 3_600_000).substring(2);
        }
        long day = Math.floorDiv(millis, DAY_MILLIS);
        long time = Math.floorMod(millis, DAY_MILLIS);
        if (shown == Shown.CLOCK && day == 0) {
            return clock(time);
        }
        // Excel counts a 29 February 1900, which never was.
        LocalDate origin =
                countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day > 0 && day < 60 ? 31 : 30);
        return origin.plusDays(day) + (shown == Shown.DATE && time == 0 ? "" : "T" + clock(time));
    }

    private static String clock(long millis) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(millis * 1_000_000));
    }
}
