package io.runwatch.producers.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.runwatch.producers.mapping.JsonFields;
import io.runwatch.producers.tables.LimitedInputStream;
import io.runwatch.producers.values.Names;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;

/** Walks a JSON file of any size: objects, one after another or in arrays, and the items of one list within each. */
final class JsonWalk implements Closeable {
    private static final int MAX_BYTES = 1 << 20;

    private final LimitedInputStream in;
    private final JsonParser parser;
    private final List<String> way;

    /** @param way the keys that lead to the list, if there is one */
    JsonWalk(InputStream bytes, List<String> way) throws IOException {
        this.in = new LimitedInputStream(bytes, MAX_BYTES);
        this.parser = JsonFields.parser(in);
        this.way = way;
    }

    /** Moves to the start of the next record; false at the end. */
    boolean toRecord() throws IOException {
        JsonToken token;
        do {
            in.allow(MAX_BYTES);
            token = parser.nextToken();
        } while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY);
        return token != null;
    }

    /** Reads the record, but for the items of its list, whose place is handed to {@code list} if there are any. */
    JsonNode outline(Consumer<ArrayNode> list) throws IOException {
        return outline(0, list);
    }

    private JsonNode outline(int depth, Consumer<ArrayNode> list) throws IOException {
        if (depth > 0 && parser.currentToken() == JsonToken.START_ARRAY) {
            ArrayNode place = JsonNodeFactory.instance.arrayNode();
            long left = in.allow(MAX_BYTES);
            while (toItem()) {
                parser.skipChildren();
            }
            in.allow(left);
            list.accept(place);
            return place;
        }
        if (depth == way.size() || parser.currentToken() != JsonToken.START_OBJECT) {
            return value();
        }
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        boolean isFound = false;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            boolean leadsOn = !isFound && Names.key(name).equals(way.get(depth));
            isFound |= leadsOn;
            object.set(name, leadsOn ? outline(depth + 1, list) : value());
        }
        return object;
    }

    /** Moves from the start of a record into its list, which {@link #outline} has shown it to have. */
    void toList() throws IOException {
        // The outline was within the limit, but reading ahead may count differently.
        in.allow(2L * MAX_BYTES);
        for (int depth = 0; parser.currentToken() == JsonToken.START_OBJECT; depth++) {
            while (!Names.key(parser.nextFieldName()).equals(way.get(depth))) {
                parser.nextToken();
                parser.skipChildren();
            }
            parser.nextToken();
        }
    }

    boolean toItem() throws IOException {
        in.allow(MAX_BYTES);
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    /** Moves from the start of a record, or the end of its list, to its end. */
    void leaveRecord() throws IOException {
        in.allow(Long.MAX_VALUE);
        parser.skipChildren();
        while (parser.getParsingContext().inObject()) {
            parser.nextToken();
            parser.skipChildren();
        }
    }

    JsonNode value() throws IOException {
        JsonNode value = parser.readValueAsTree();
        return value == null ? NullNode.getInstance() : value;
    }

    long line() {
        return Math.max(1, parser.currentTokenLocation().getLineNr());
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
