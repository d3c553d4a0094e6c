package org.vornet.doctest;

import java.util.List;
import java.util.regex.Pattern;

/** The output that a page shows. A line {@code ...} stands for any number of lines, and within a line for any text. */
record Expected(List<String> lines) {
    private static final String ANY = "...";

    Expected {
        lines = withoutTrailingBlanks(lines);
    }

    /** Whether any output would do. */
    boolean isOpen() {
        return lines.stream().allMatch(ANY::equals);
    }

    boolean matches(String output) {
        return isOpen() || matches(0, withoutTrailingBlanks(output.lines().toList()), 0);
    }

    private boolean matches(int shown, List<String> actual, int at) {
        if (shown == lines.size()) {
            return at == actual.size();
        }
        if (lines.get(shown).equals(ANY)) {
            for (int resume = at; resume <= actual.size(); resume++) {
                if (matches(shown + 1, actual, resume)) {
                    return true;
                }
            }
            return false;
        }
        return at < actual.size() && fits(lines.get(shown), actual.get(at)) && matches(shown + 1, actual, at + 1);
    }

    private static boolean fits(String shown, String actual) {
        return actual.matches(Pattern.quote(shown).replace(ANY, "\\E.*\\Q"));
    }

    private static List<String> withoutTrailingBlanks(List<String> lines) {
        int end = lines.size();
        while (end > 0 && lines.get(end - 1).isEmpty()) {
            end--;
        }
        return lines.subList(0, end);
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
