package org.vornet.cli.picture;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Gathers the values that a picture will show, so that a {@link Legend} can be chosen for them. */
final class ValueSurvey {
    /** How often each label occurs. */
    final Map<String, Long> labels = new HashMap<>();

    double least = Double.POSITIVE_INFINITY;
    double leastPositive = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    boolean hasNotFinite;

    private final TreeSet<Double> classes = new TreeSet<>();
    private boolean isClasses = true;
    private double last = Double.NaN;

    void add(double number) {
        if (!Double.isFinite(number)) {
            hasNotFinite = true;
        } else if (number != last) {
            last = number;
            least = Math.min(least, number);
            most = Math.max(most, number);
            leastPositive = number > 0 ? Math.min(leastPositive, number) : leastPositive;
            if (isClasses) {
                classes.add(number + 0.0); // Makes -0.0 zero.
                isClasses = number == Math.rint(number) && classes.size() <= Palettes.CLASSES;
            }
        }
    }

    void add(String label) {
        labels.merge(label, 1L, Long::sum);
    }

    /** Refuses a logarithmic scale that would show none of the numbers. */
    void requireFor(PictureStyle style, String column) {
        if (style.isLogarithmic() && least <= most && most <= 0) {
            throw new IllegalArgumentException("--log needs values above 0, and column " + column + " shows none");
        }
    }

    /** Returns the numbers in ascending order if they are few and whole, as codes of classes are, and else none. */
    List<Double> classes() {
        return isClasses ? List.copyOf(classes) : List.of();
    }
}
