package org.vornet.io.cell;

import java.util.List;
import java.util.regex.Pattern;

/** Rewrites the dates of particular programs and habits into the usual shape: a date, and then a time with its offset. */
final class DateSpellings {
    private record Rewrite(Pattern from, String to) {
        Rewrite(String from, String to) {
            this(Pattern.compile(from, Pattern.CASE_INSENSITIVE), to);
        }
    }

    /** In the order in which they apply. */
    private static final List<Rewrite> REWRITES = List.of(
            // ISO's short forms, 2024-03 and 20240301T123000
            new Rewrite("^\\d{4}-(0[1-9]|1[0-2])$", "$0-01"),
            new Rewrite("^(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d)", "$1-$2-$3T$4:$5:$6"),
            // Cameras' 2024:03:01, and web servers' [01/Mar/2024:12:30:00 +0100]
            new Rewrite("^(\\d{4}):(\\d\\d):(\\d\\d)", "$1-$2-$3"),
            new Rewrite("^\\[?(\\d\\d/[a-z]{3}/\\d{4}):([^]]*)]?$", "$1 $2"),
            // A weekday, 1st March, and "at" before the time
            new Rewrite("^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\\.?,? +", ""),
            new Rewrite("(?<=\\d)(st|nd|rd|th)\\b( of\\b)?|,? at(?= \\d)", ""),
            // C's Mar  1 12:30:00 2024, perhaps with a zone before the year
            new Rewrite("^([a-z]{3}) +(\\d\\d?) (\\d\\d?:.*) (\\d{4})$", "$1 $2 $4 $3"),
            // 2:30 p.m. and 2 PM
            new Rewrite("(?<=\\d)[ \u202f\u00a0]?([ap])\\. ?m\\.?", " $1m"),
            new Rewrite("(?<= )(\\d\\d?) ?([ap]m)\\b", "$1:00 $2"),
            // UTC+2, and a zone's name behind its offset, as Go, JavaScript and Java write it
            new Rewrite("(?<=UTC|GMT)([+-])(\\d)(?!\\d)", "$10$2"),
            new Rewrite(
                    "(:\\d\\d.*?(?:[+-]\\d\\d:?\\d\\d|Z))( [a-z]{2,5}| [+-]\\d{2,4}| \\(.*\\)|\\[.*])( m=\\S+)?$",
                    "$1"));

    private DateSpellings() {}

    static String usual(String cell) {
        String text = cell;
        for (Rewrite rewrite : REWRITES) {
            text = rewrite.from.matcher(text).replaceAll(rewrite.to);
        }
        return text;
    }
}
