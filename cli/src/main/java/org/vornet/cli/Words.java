package org.vornet.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vornet.core.TieRule;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;

/** How the command line words what it prints. */
final class Words {
    private static final int NAMES_SHOWN = 8;

    private Words() {}

    /** Returns a constant as the user types it. */
    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Returns "1 row" or "2 rows". */
    static String count(long number, String one, String many) {
        return number + " " + (number == 1 ? one : many);
    }

    /** Lists names on one line, leaving out the middle of a long list. */
    static String list(List<String> names) {
        StringJoiner list = new StringJoiner(", ");
        for (int i = 0; i < names.size(); i++) {
            if (names.size() <= NAMES_SHOWN || i < 3 || i == names.size() - 1) {
                list.add(names.get(i).replace('\n', ' ').replace('\r', ' '));
            } else if (i == 3) {
                list.add("...");
            }
        }
        return list.toString();
    }

    /** In the model's refusal of a coordinate, puts the axis' name in place of its number, which is not the file's. */
    static String withAxisName(IllegalArgumentException refusal, List<String> axes, boolean keepsRow) {
        String message = String.valueOf(refusal.getMessage());
        Matcher place =
                Pattern.compile("(?:site|query) (row \\d+, )column (\\d+)").matcher(message);
        return place.lookingAt()
                ? (keepsRow ? place.group(1) : "") + "column " + axes.get(Integer.parseInt(place.group(2)))
                        + message.substring(place.end())
                : message;
    }

    /** Returns "a, b or c". */
    static String either(Iterable<String> words) {
        return String.join(", ", words).replaceFirst(", ([^,]*)$", " or $1");
    }

    static List<String> names(List<Column> columns) {
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            names.add(column.name());
        }
        return names;
    }

    /** The constants of an enum as the user types them, for help and shell completion. */
    abstract static class Choices implements Iterable<String> {
        private final List<String> words = new ArrayList<>();

        Choices(Enum<?>[] constants) {
            for (Enum<?> constant : constants) {
                words.add(of(constant));
            }
        }

        @Override
        public Iterator<String> iterator() {
            return words.iterator();
        }
    }

    static final class TieRules extends Choices {
        TieRules() {
            super(TieRule.values());
        }
    }

    static final class Strategies extends Choices {
        Strategies() {
            super(Strategy.values());
        }
    }

    static final class Metrics extends Choices {
        Metrics() {
            super(Metric.values());
        }
    }

    static final class Extras extends Choices {
        Extras() {
            super(CsvPredictions.Extra.values());
        }
    }

    static final class Scales extends Choices {
        Scales() {
            super(Scale.values());
        }
    }
}
