package org.vornet.model.join;

import org.vornet.model.Predictions;

/** What a model or a join says of a batch. Each method means what the one of {@link Predictions} does. */
public interface BatchAnswers {
    int size();

    int row(int query);

    boolean isTied(int query);

    int[] members(int query);

    double distance(int query);

    boolean hasValue(int query, int column);

    double number(int query, int column);

    String text(int query, int column);

    double share(int query, int column, String label);
}
