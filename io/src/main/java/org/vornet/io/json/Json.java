package org.vornet.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens JSON with limits on its nesting and its tokens, and reads small documents whole. */
public final class Json {
    public static final int MAX_DEPTH = 64;
    public static final int MAX_TEXT = 1 << 20;
    private static final int MAX_DOCUMENT = 1 << 22;

    /** Python writes NaN, and people leave a comma after the last item. Neither can be misread. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_TEXT)
                    .build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private Json() {}

    public static JsonParser parser(Reader text) throws IOException {
        return FACTORY.createParser(text);
    }

    /** Returns the value at a parser's token as text: a string or a number as it is spelled, and a list or an object as JSON. */
    public static String text(JsonParser json) throws IOException {
        if (json.currentToken().isScalarValue()) {
            return json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText();
        }
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = FACTORY.createGenerator(text)) {
            int depth = 0;
            do {
                JsonToken token = depth == 0 ? json.currentToken() : json.nextToken();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (token.isNumeric()) {
                    copy.writeNumber(json.getText());
                } else {
                    copy.copyCurrentEvent(json);
                }
                if (text.getBuffer().length() > MAX_TEXT) {
                    throw new JsonParseException(json, "a value has more than " + MAX_TEXT + " characters");
                }
            } while (depth > 0);
        }
        return text.toString();
    }

    /** Says what is wrong and where, without the parser's advice to programmers. */
    public static String describe(JsonProcessingException fault, JsonParser json) {
        String words = fault.getOriginalMessage();
        if (words.startsWith("Unexpected end-of-input")) {
            return "it is cut short";
        }
        if (words.startsWith("Document nesting depth")) {
            return "it is nested too deeply, past the limit of " + MAX_DEPTH + " levels";
        }
        String plain = words.replaceAll("(?s), from `[^`]*`| \\((for|start marker)[^\\[]*\\[Source.*|: enable `.*", "");
        JsonLocation place = json.currentLocation();
        return "line " + place.getLineNr() + ", column " + place.getColumnNr() + ": "
                + plain.substring(0, Math.min(plain.length(), 160)).replaceAll("\\p{Cntrl}", "?");
    }

    /** Returns a document as maps, lists and the texts of other values, or null if it is absent, malformed or large. */
    public static @Nullable Object parseOrNull(@Nullable String document) {
        if (document == null || document.length() > MAX_DOCUMENT) {
            return null;
        }
        try (JsonParser json = FACTORY.createParser(document)) {
            return json.nextToken() == null ? null : tree(json);
        } catch (IOException e) {
            return null;
        }
    }

    private static Object tree(JsonParser json) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> members = new HashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                members.put(name, tree(json));
            }
            return members;
        }
        if (json.currentToken() == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(tree(json));
            }
            return items;
        }
        return json.getText();
    }

    /** Follows the names of members down from what {@link #parseOrNull} gave, or returns null where one is absent. */
    public static @Nullable Object member(@Nullable Object tree, String... path) {
        Object node = tree;
        for (String name : path) {
            node = node instanceof Map<?, ?> members ? members.get(name) : null;
        }
        return node;
    }

    /** Returns a text as a string of JSON. */
    public static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
