package io.runwatch.producers.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.runwatch.producers.mapping.JsonFields;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.tables.LimitedInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Finds the list of postings in a JSON document that wraps one, as the response of an API does. */
final class WrappedList {
    private static final int LOOKED_AT = 4 << 20;

    private WrappedList() {}

    /** The path of the longest list of objects near the start of a file that is one object; else the empty text. */
    static String in(Content content) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        try (JsonParser parser = JsonFields.parser(new LimitedInputStream(content.open(count -> {}), LOOKED_AT))) {
            if (content.kind() != Content.Kind.JSON || parser.nextToken() != JsonToken.START_OBJECT) {
                return "";
            }
            while (parser.nextToken() != null && !parser.getParsingContext().inRoot()) {
                JsonStreamContext around = parser.getParsingContext().getParent();
                if (parser.currentToken() == JsonToken.START_OBJECT && around.inArray()) {
                    String path = around.getParent()
                            .pathAsPointer()
                            .toString()
                            .substring(1)
                            .replace('/', '.');
                    // Among lists of a few items, the name decides.
                    sizes.merge(
                            path, path.matches("(?i).*(trans|posting|entr|booked|added).*") ? 100 : 1, Integer::sum);
                    parser.skipChildren();
                }
            }
            return parser.nextToken() == null ? longest(sizes) : "";
        } catch (IOException | NumberFormatException e) {
            // What was seen so far will do for a guess, and reading the file names any damage.
            return longest(sizes);
        }
    }

    private static String longest(Map<String, Integer> sizes) {
        return sizes.entrySet().stream()
                .filter(list -> list.getKey().matches("\\w+(\\.\\w+)*"))
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }
}
