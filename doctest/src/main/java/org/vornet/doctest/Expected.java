package org.vornet.doctest;

import java.util.List;

/** The output that a page shows, in which a line {@code ...} stands for any number of lines. */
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
        return at < actual.size() && lines.get(shown).equals(actual.get(at)) && matches(shown + 1, actual, at + 1);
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
