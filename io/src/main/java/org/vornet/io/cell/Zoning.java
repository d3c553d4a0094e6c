package org.vornet.io.cell;

/** What a cell says of its time zone. */
public enum Zoning {
    /** It is a date without a time of day. */
    DATE,
    /** It has a time of day, and no zone. */
    LOCAL,
    /** It has a zone or an offset. */
    ZONED;

    /** Looks at a cell that {@link DateText#iso} reads. */
    public static Zoning ofIso(String cell) {
        int length = cell.length();
        if (length < 16) {
            return DATE;
        }
        char sign = cell.charAt(length - 6);
        return cell.charAt(length - 1) == 'Z' || (length > 16 && (sign == '+' || sign == '-')) ? ZONED : LOCAL;
    }
}
