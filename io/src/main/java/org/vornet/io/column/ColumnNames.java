package org.vornet.io.column;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.TableReader;

/** Finds a table's columns by name, by position from 1, or by a range of positions such as 1-64. */
public final class ColumnNames {
    private static final int NAMES_SHOWN = 20;

    private final TableReader table;
    private final Map<String, List<Integer>> byKey = new HashMap<>();

    private int[] keys = {};

    public ColumnNames(TableReader table) {
        this.table = table;
        for (int column = 0; column < table.width(); column++) {
            String key = key(table.columnName(column));
            List<Integer> columns = byKey.getOrDefault(key, new ArrayList<>(1));
            columns.add(column);
            byKey.put(key, columns);
        }
    }

    private static String key(String name) {
        // A name with a byte for each character is ASCII, and a small job need not load Unicode's tables for it.
        boolean isAscii = name.getBytes(StandardCharsets.UTF_8).length == name.length();
        return (isAscii ? name : Normalizer.normalize(name, Normalizer.Form.NFC))
                .trim()
                .toLowerCase(Locale.ROOT);
    }

    /** Returns the words of a list that has blanks between them. */
    public static Set<String> setOf(String words) {
        return Set.of(words.split(" ", -1));
    }

    /** Cuts a name into lower-case runs of letters or digits, and where a capital follows a small letter. */
    public static List<String> words(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            char c = i < name.length() ? name.charAt(i) : ' ';
            char last = i > start ? name.charAt(i - 1) : c;
            if (!Character.isLetterOrDigit(c)
                    || Character.isDigit(c) != Character.isDigit(last)
                    || (Character.isUpperCase(c) && Character.isLowerCase(last))) {
                if (i > start) {
                    words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
                }
                start = Character.isLetterOrDigit(c) ? i : i + 1;
            }
        }
        return words;
    }

    /** Returns whether a column has that name, in any letter case. */
    boolean has(String name) {
        return byKey.containsKey(key(name));
    }

    /** Returns the column of that name, in any letter case unless only the case tells two apart, or -1. */
    public int find(String name) throws IOException {
        List<Integer> found = byKey.getOrDefault(key(name), List.of());
        if (found.size() < 2) {
            return found.isEmpty() ? -1 : found.get(0);
        }
        List<Integer> exact = found.stream()
                .filter(column -> table.columnName(column).equals(name))
                .toList();
        if (exact.size() == 1) {
            return exact.get(0);
        }
        throw new IOException(table.name() + ": columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1)
                + " are both called " + FileErrors.quote(name) + "; choose by position");
    }

    /**
     * Returns the columns that an option lists. A name comes before a position that is spelled the same. The name of a
     * list stands for its items, which are called name[0], name[1] and so on.
     *
     * @param option the option's name, for messages
     */
    public int[] select(List<String> items, String option) throws IOException {
        List<Integer> columns = new ArrayList<>();
        for (String item : items) {
            int named = find(item);
            if (named >= 0) {
                columns.add(named);
                continue;
            }
            String list = has(item + "[0]") ? item : item + ".values"; // Spark's vectors are structs.
            if (has(list + "[0]")) {
                for (int i = 0; has(list + "[" + i + "]"); i++) {
                    columns.add(find(list + "[" + i + "]"));
                }
                continue;
            }
            if (!item.trim().matches("\\d{1,9}(-\\d{1,9})?")) {
                throw new IOException(option + ": " + lacks(item));
            }
            String[] ends = item.trim().split("-", -1);
            int first = Integer.parseInt(ends[0]);
            int last = Integer.parseInt(ends[ends.length - 1]);
            int stored = table.width() - table.describedColumns();
            if (first < 1 || last < first || last > stored) {
                throw new IOException(option + ": " + table.name() + " has columns 1 to " + stored + ", not " + item);
            }
            for (int position = first; position <= last; position++) {
                columns.add(position - 1 + table.describedColumns());
            }
        }
        int[] selected = new int[columns.size()];
        boolean[] isTaken = new boolean[table.width()];
        for (int i = 0; i < selected.length; i++) {
            selected[i] = columns.get(i);
            if (isTaken[selected[i]]) {
                throw new IOException(option + " lists column " + (selected[i] + 1) + " of " + table.name() + " twice");
            }
            isTaken[selected[i]] = true;
        }
        return selected;
    }

    /** Takes the columns that an option lists for the keys of a join, and keeps them out of every {@link #rest}. */
    public void selectKeys(List<String> items, String option) throws IOException {
        keys = select(items, option);
    }

    /** Returns the keys of a join, or none. */
    public int[] keys() {
        return keys.clone();
    }

    /** Returns the columns that are neither among the given ones, nor keys, nor an index. */
    public int[] rest(int[] taken) {
        boolean[] isTaken = new boolean[table.width()];
        for (int column : keys) {
            isTaken[column] = true;
        }
        for (int column : taken) {
            isTaken[column] = true;
        }
        int[] rest = new int[table.width()];
        int count = 0;
        for (int column = table.indexColumns(); column < rest.length; column++) {
            if (!isTaken[column]) {
                rest[count++] = column;
            }
        }
        return Arrays.copyOf(rest, count);
    }

    public List<String> names(int[] columns) {
        List<String> names = new ArrayList<>();
        for (int column : columns) {
            names.add(table.columnName(column));
        }
        return List.copyOf(names);
    }

    static List<Integer> toList(int[] columns) {
        List<Integer> list = new ArrayList<>();
        for (int column : columns) {
            list.add(column);
        }
        return list;
    }

    static int[] toArray(List<Integer> columns) {
        int[] array = new int[columns.size()];
        for (int i = 0; i < array.length; i++) {
            array[i] = columns.get(i);
        }
        return array;
    }

    /** Says that the table has no column of that name, and which it has. */
    public String lacks(String name) {
        List<String> shown = new ArrayList<>();
        for (int column = 0; column < Math.min(table.width(), NAMES_SHOWN); column++) {
            shown.add(FileErrors.printable(table.columnName(column)));
        }
        return table.name() + " has no column " + FileErrors.quote(name) + "; "
                + (table.hasHeader() ? "its columns are " : "it has no header, so its columns are ")
                + String.join(", ", shown) + (table.width() > NAMES_SHOWN ? ", ..." : "");
    }
}
