package org.vornet.cli.terminal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** The constants of an enum as the user types them. A subclass gives one option's to help and shell completion. */
public abstract class EnumNames implements Iterable<String> {
    private final List<String> names = new ArrayList<>();

    protected EnumNames(Enum<?>[] constants) {
        for (Enum<?> constant : constants) {
            names.add(of(constant));
        }
    }

    /** Returns a constant as the user types it. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public Iterator<String> iterator() {
        return names.iterator();
    }
}
