package org.vornet.cli.input;

import java.util.HashMap;
import java.util.Map;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** Carries the types that value columns had in a Parquet file through a model file, in its metadata. */
public final class StoredTypes {
    private static final String PREFIX = "type.";

    private StoredTypes() {}

    /** Returns the types by the columns' names. */
    static Map<String, String> of(VoronoiModel model) {
        Map<String, String> types = new HashMap<>();
        for (Column column : model.columns()) {
            String type = model.metadata().get(PREFIX + column.name());
            if (type != null) {
                types.put(column.name(), type);
            }
        }
        return types;
    }

    /** Returns the model with those of some types that its columns have. */
    public static VoronoiModel storeIn(VoronoiModel model, Map<String, String> types) {
        Map<String, String> notes = new HashMap<>(model.metadata());
        for (Column column : model.columns()) {
            String type = types.get(column.name());
            if (type != null) {
                notes.put(PREFIX + column.name(), type);
            }
        }
        return notes.equals(model.metadata())
                ? model
                : model.toBuilder().metadata(notes).fit();
    }
}
