package io.runwatch.producers.files;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.runwatch.model.event.BadInput;
import io.runwatch.producers.mapping.Fields;
import io.runwatch.producers.mapping.JsonFields;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.tables.LimitedInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The records of JSON that is not one object a line. Where the mapping goes through a list, the record comes once for each
 * item: one walk runs ahead for what stands around the list, and a second follows for the items.
 */
final class JsonDocumentRecords implements Records {
    private final Content content;
    private final JsonFields paths;
    private final JsonWalk ahead;
    private final @Nullable JsonWalk behind;
    private JsonNode record = MissingNode.getInstance();
    private @Nullable ArrayNode list;
    private long items;
    private long line;

    JsonDocumentRecords(Content content, Mapping mapping, List<String> way, LongConsumer onRead) {
        this.content = content;
        this.paths = new JsonFields(mapping);
        try {
            this.ahead = new JsonWalk(content.open(onRead), way);
            this.behind = way.isEmpty() ? null : new JsonWalk(content.open(count -> {}), way);
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
    }

    @Override
    public boolean advance() {
        try {
            while (!nextItem()) {
                if (!ahead.toRecord()) {
                    return false;
                }
                line = ahead.line();
                items = 0;
                record = ahead.outline(place -> list = place);
                if (behind != null) {
                    behind.toRecord();
                    if (list != null) {
                        behind.toList();
                        continue;
                    }
                    behind.leaveRecord();
                }
                return true;
            }
            return true;
        } catch (LimitedInputStream.LimitExceeded e) {
            throw refusal("a record is longer than the limit of 1 MiB; if it wraps a list, name that with each", e);
        } catch (StreamConstraintsException e) {
            throw refusal("the JSON passes a limit: 64 levels of nesting, or 1,000 digits in a number", e);
        } catch (JacksonException | NumberFormatException | CharConversionException e) {
            throw refusal("the JSON is not valid, is cut short, or has a key twice", e);
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
    }

    private boolean nextItem() throws IOException {
        if (list == null || behind == null) {
            return false;
        }
        if (behind.toItem()) {
            line = behind.line();
            list.removeAll().add(behind.value());
            items++;
            return true;
        }
        list = null;
        behind.leaveRecord();
        return false;
    }

    /** Jackson's own message is left out, since it quotes the data. */
    private BadInput refusal(String problem, Exception cause) {
        return new BadInput(content.path() + ", line " + ahead.line() + ": " + problem, cause);
    }

    @Override
    public long position() {
        return line;
    }

    /** Of a list, the item alone. */
    @Override
    public String raw() {
        return (list == null ? record : list.path(0)).toString();
    }

    @Override
    public @Nullable String misfit() {
        return record.isObject() ? null : "the record is not a JSON object";
    }

    @Override
    public Fields fields() {
        return record.isObject() ? paths.of(record, -1, Math.max(0, items - 1)) : Records.UNKNOWN;
    }

    @Override
    public void close() {
        try (ahead) {
            if (behind != null) {
                behind.close();
            }
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
    }
}
