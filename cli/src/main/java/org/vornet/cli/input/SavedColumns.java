package org.vornet.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vornet.cli.terminal.Messages;
import org.vornet.model.Column;

/** Finds the columns of a model file that an option names. */
final class SavedColumns {
    private SavedColumns() {}

    /** Returns the columns of those names, in any letter case unless only the case tells two apart. */
    static List<Column> choose(List<Column> columns, List<String> wanted, String option, Path file) {
        List<String> names = Messages.names(columns);
        List<Column> chosen = new ArrayList<>();
        for (String name : wanted) {
            int column = names.contains(name)
                    ? names.indexOf(name)
                    : lowerCase(names).indexOf(lowerCase(List.of(name)).get(0));
            if (column < 0) {
                throw new IllegalArgumentException(option + ": the model " + file + " has no column " + name
                        + "; name some of " + Messages.list(names));
            }
            chosen.add(columns.get(column));
        }
        return chosen;
    }

    static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.trim().toLowerCase(Locale.ROOT)).toList();
    }
}
