package org.vornet.export.json;

import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Spells strings in JSON, so that they stay text even inside a web page's script. */
public final class JsonStrings {
    private JsonStrings() {}

    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '<') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }

    /** Returns a list of strings and nulls. */
    public static String list(List<? extends @Nullable String> strings) {
        StringJoiner list = new StringJoiner(",", "[", "]");
        for (String text : strings) {
            list.add(text == null ? "null" : quote(text));
        }
        return list.toString();
    }
}
