package org.vornet.model.join;

import static org.vornet.model.file.RequiredNotes.DIRECTION;
import static org.vornet.model.file.RequiredNotes.KEY_COLUMNS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;
import org.vornet.model.file.RequiredNotes;

/**
 * The samples' keys and a direction, and how a model carries them into its file: the keys as its last columns, and the rest as
 * required metadata, which other readers refuse.
 */
public record JoinSettings(List<Column> keys, Direction direction) {
    /** Lets every sample answer every query. */
    public static final JoinSettings NONE = new JoinSettings(List.of(), Direction.NEAREST);

    /** The keys of the metadata that {@link #of} follows, for {@link VoronoiModel#load(java.nio.file.Path, Set)}. */
    public static final Set<String> NOTES = RequiredNotes.OF_JOIN;

    /** Returns whether there is neither a key nor a direction. */
    public boolean isNone() {
        return keys.isEmpty() && direction == Direction.NEAREST;
    }

    /**
     * Returns what {@link #storeIn} put in a model.
     *
     * @throws IllegalArgumentException if that makes no sense
     */
    public static JoinSettings of(VoronoiModel model) {
        List<Column> columns = model.columns();
        String count = model.metadata().getOrDefault(KEY_COLUMNS, "0");
        String direction = model.metadata().getOrDefault(DIRECTION, "nearest");
        if (!count.matches("\\d{1,9}")
                || Integer.parseInt(count) > columns.size()
                || !direction.matches("backward|forward|nearest")) {
            throw new IllegalArgumentException("its " + KEY_COLUMNS + " or " + DIRECTION + " is not valid");
        }
        return new JoinSettings(
                columns.subList(columns.size() - Integer.parseInt(count), columns.size()),
                Direction.valueOf(direction.toUpperCase(Locale.ROOT)));
    }

    /** Returns a model as it was before {@link #storeIn}. */
    public static VoronoiModel without(VoronoiModel model) {
        JoinSettings stored = of(model);
        Map<String, String> notes = new HashMap<>(model.metadata());
        notes.keySet().removeAll(NOTES);
        List<Column> values = model.columns().subList(0, model.columns().size() - stored.keys.size());
        return stored.isNone()
                ? model
                : model.toBuilder().values(values).metadata(notes).fit();
    }

    /** Returns the model with these settings in it, to be saved. */
    public VoronoiModel storeIn(VoronoiModel model) {
        List<Column> columns = new ArrayList<>(model.columns());
        for (Column key : keys) {
            // As spelled zeros they have no gap that would need a search of its own, and no rule refuses them.
            String[] texts = new String[key.size()];
            Arrays.setAll(texts, key::text);
            columns.add(Column.ofSpelledNumbers(key.name(), new double[texts.length], texts));
        }
        Map<String, String> notes = new HashMap<>(model.metadata());
        notes.put(KEY_COLUMNS, Integer.toString(keys.size()));
        notes.put(DIRECTION, direction.name().toLowerCase(Locale.ROOT));
        return isNone()
                ? model
                : model.toBuilder().values(columns).metadata(notes).fit();
    }
}
