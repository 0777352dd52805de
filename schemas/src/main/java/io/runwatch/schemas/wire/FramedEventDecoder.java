package io.runwatch.schemas.wire;

import io.runwatch.model.event.Event;
import io.runwatch.schemas.registry.SchemaId;
import io.runwatch.schemas.registry.SchemaRegistry;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Decodes events in Confluent's wire format, working out how to read each schema id once. */
final class FramedEventDecoder implements EventDecoder {
    private static final int MAX_LAYOUTS = 256;

    private final SchemaRegistry registry;
    private final Map<String, Map<SchemaId, Layout>> layoutsByTopic = new HashMap<>();
    private final LabelCache labels = new LabelCache();

    private interface Layout {
        Event read(byte[] value, int start);
    }

    FramedEventDecoder(SchemaRegistry registry) {
        this.registry = registry;
    }

    @Override
    public Decoded decode(String topic, Headers headers, byte @Nullable [] value) {
        try {
            byte[] bytes = Frame.present(value);
            Frame frame = Frame.of(headers, bytes);
            Map<SchemaId, Layout> layouts = layoutsByTopic.computeIfAbsent(topic, name -> new HashMap<>());
            Layout layout = layouts.get(frame.id());
            if (layout == null) {
                layout = prepare(frame.avro(registry.schema(frame.id(), topic)));
                if (layouts.size() >= MAX_LAYOUTS) {
                    layouts.clear();
                }
                layouts.put(frame.id(), layout);
            }
            return new Decoded.Valid(layout.read(bytes, frame.start()));
        } catch (Malformed malformed) {
            return new Decoded.Invalid(malformed.reason());
        }
    }

    private Layout prepare(Schema writer) {
        if (writer.isUnion()) {
            // Several kinds of record share the topic, and each says which it is.
            return (value, start) -> {
                var record = BoundedReader.read(writer, value, start);
                return new CompatibleLayout(record.getSchema()).toEvent(record);
            };
        }
        CompatibleLayout compatible = new CompatibleLayout(writer);
        if (OwnLayout.matches(writer)) {
            int fields = writer.getFields().size();
            int types = writer.getField("type").schema().getEnumSymbols().size();
            return (value, start) -> OwnLayout.read(value, start, fields, types, labels);
        }
        return (value, start) -> compatible.toEvent(BoundedReader.read(writer, value, start));
    }
}
