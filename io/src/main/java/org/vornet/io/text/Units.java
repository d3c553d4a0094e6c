package org.vornet.io.text;

import java.util.regex.Pattern;

/** Tells a unit of measurement from a name. */
final class Units {
    private static final int MAX_LENGTH = 40;

    private static final String SYMBOL =
            "[nu\u00b5\u03bcmcdhkMG]?(m|g|s|[lL]|Pa|bar|W|Wh|J|N|V|A|Hz|S|T|mol|eV|Bq|Sv|Gal)"
                    + "|[KCF%\u2030htdaM$\u20ac\u00a3]|\u00b0 ?[CFKNEWS]?|\u00baC";
    private static final String WORD =
            "(?i:deg(rees?)?([ _]?(c|f|k|n|e|north|east|celsius|true))?|celsius|kelvin|fahrenheit"
                    + "|(kilo|centi|milli)?met(er|re)s?|feet|ft|in|inch(es)?|mi|miles?|nmi|yd|ha|acres?|lbs?|oz|mph|kph|knots?|kts?"
                    + "|sec(ond)?s?|min(ute)?s?|hrs?|hours?|days?|yrs?|years?|utc|gmt|rad|arc(sec|min)|mas|mag|k?pc|au|px|pixels?"
                    + "|pp[mbt]v?|psu|psi|ntu|ph|dbm?|rpm|cfs|mb|atm|mmhg|masl|percent|counts?|usd|eur|gbp|none|unitless)";
    private static final String FACTOR = "(" + SYMBOL + "|" + WORD + ")(\\^?-?\\d|[\u207b\u00b9\u00b2\u00b3]+)?";

    /** Anything in brackets, a mask such as yyyy-mm-dd, or a product or quotient of known units. */
    private static final Pattern UNIT = Pattern.compile("\\[.*]|\\(.*\\)|(?i:[ymdhs]{2,}([-/.: T][ymdhs]{2,})+)|-|(1/)?"
            + FACTOR + "([ /.*\u00b7]" + FACTOR + ")*");

    private Units() {}

    static boolean isUnit(String cell) {
        return cell.length() <= MAX_LENGTH && UNIT.matcher(cell).matches();
    }
}
