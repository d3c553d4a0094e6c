package org.vornet.runtime.search;

import java.util.List;

/**
 * Arrays from which an engine is made again, and whose meaning is the engine's own. An engine checks what it is handed, and is
 * built anew if that does not fit its sites.
 */
public record Cache(List<int[]> ints, List<float[]> floats, List<double[]> doubles) {
    public static final Cache EMPTY = new Cache(List.of(), List.of(), List.of());
}
