package org.vornet.model.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/**
 * The samples' keys and a direction, and how a model carries them into its file: the keys as its last columns, and the rest as
 * metadata that an older release refuses.
 */
public record JoinSettings(List<Column> keys, Direction direction) {
    /** Lets every sample answer every query. */
    public static final JoinSettings NONE = new JoinSettings(List.of(), Direction.NEAREST);

    private static final String KEY_COLUMNS = "required.keyColumns";
    private static final String DIRECTION = "required.direction";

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
        notes.keySet().removeAll(List.of(KEY_COLUMNS, DIRECTION));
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
