package org.vornet.model.file;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The notes in a model's metadata that a reader must not pass over, since its answers would be wrong without them. */
public final class RequiredNotes {
    private static final String PREFIX = "required.";

    public static final String KEY_COLUMNS = PREFIX + "keyColumns";
    public static final String DIRECTION = PREFIX + "direction";

    /** What the command line writes for a join: always both. */
    public static final Set<String> OF_JOIN = Set.of(KEY_COLUMNS, DIRECTION);

    private RequiredNotes() {}

    static boolean isRequired(String key) {
        return key.startsWith(PREFIX);
    }

    /**
     * Refuses a file whose reader would pass over a required note.
     *
     * @param understood null for a program that does not say, which is trusted with any note but the command line's
     */
    static void check(String file, Set<String> keys, @Nullable Set<String> understood) throws IOException {
        if (keys.containsAll(OF_JOIN) && (understood == null || !understood.containsAll(OF_JOIN))) {
            throw new IOException(file + " was fitted with --by or --direction, which only the command line follows;"
                    + " fit the samples again without");
        }
        if (understood == null || keys.isEmpty()) {
            return;
        }
        List<String> unknown = keys.stream()
                .filter(key -> isRequired(key) && !understood.contains(key))
                .toList();
        if (!unknown.isEmpty()) {
            throw new IOException(file + " needs a program that follows its metadata " + String.join(", ", unknown));
        }
    }
}
