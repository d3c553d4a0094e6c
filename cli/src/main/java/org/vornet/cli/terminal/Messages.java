package org.vornet.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vornet.core.TieException;
import org.vornet.model.Column;

/** The phrases that messages are made of. */
public final class Messages {
    private static final int NAMES_SHOWN = 8;

    private Messages() {}

    /** Returns "1 row" or "2 rows". */
    public static String count(long number, String one, String many) {
        return number + " " + (number == 1 ? one : many);
    }

    /** Lists names on one line, leaving out the middle of a long list. */
    public static String list(List<String> names) {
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
    public static String withAxisName(IllegalArgumentException refusal, List<String> axes, boolean keepsRow) {
        String message = String.valueOf(refusal.getMessage());
        Matcher place =
                Pattern.compile("(?:site|query) (row \\d+, )column (\\d+)").matcher(message);
        return place.lookingAt()
                ? (keepsRow ? place.group(1) : "") + "column " + axes.get(Integer.parseInt(place.group(2)))
                        + message.substring(place.end())
                : message;
    }

    /** Returns what the model's refusal of a tie says after its subject, and the way out. */
    public static String tie(TieException tie) {
        String message = String.valueOf(tie.getMessage());
        return message.substring(message.indexOf(" is tied"))
                + " of the samples; --ties chooses another rule than error";
    }

    /** Returns "a, b or c". */
    public static String either(Iterable<String> words) {
        return String.join(", ", words).replaceFirst(", ([^,]*)$", " or $1");
    }

    /** Returns names that differ, in lower case, from each other and from those taken, which they join: by a prefix if need be. */
    public static List<String> apart(List<String> wanted, String prefix, Set<String> taken) {
        List<String> names = new ArrayList<>();
        for (String given : wanted) {
            String name = given;
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name = prefix + name;
            }
            names.add(name);
        }
        return names;
    }

    /** Returns the names of some columns. */
    public static List<String> names(List<Column> columns) {
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            names.add(column.name());
        }
        return names;
    }
}
