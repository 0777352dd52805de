package io.runwatch.producers.statements;

import static java.util.Objects.requireNonNull;

import io.runwatch.producers.tables.LimitedInputStream;
import io.runwatch.producers.values.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks XML in bounded memory. No DTD is accepted, so no entity is expanded and nothing outside is fetched. */
final class XmlElements {
    private static final int MAX_TOKEN = 1 << 20;
    private static final int MAX_DEPTH = 64;
    private static final int MAX_NAMES = 5000;
    private static final int MAX_PATHS = 500;
    private static final int MAX_TEXT = 1000;

    private final LimitedInputStream in;
    private final boolean isUtf8;
    private final Deque<String> open = new ArrayDeque<>();

    /** The parser keeps every name that it has met. */
    private final Set<String> names = new HashSet<>();

    private @Nullable XMLStreamReader reader;
    private String parent = "";

    /**
     * What an element holds, by paths such as {@code Amt@Ccy}.
     *
     * @param values the first at each path
     * @param counts how often the path has that same value, or is an element with children
     */
    record Flat(Map<String, String> values, Map<String, Integer> counts) {
        /** The first of these that is not empty, or the empty text. */
        String get(String... paths) {
            return Arrays.stream(paths)
                    .map(path -> values.getOrDefault(path, ""))
                    .filter(value -> !value.isEmpty())
                    .findFirst()
                    .orElse("");
        }

        int count(String path) {
            return counts.getOrDefault(path, 0);
        }
    }

    XmlElements(InputStream bytes, boolean isUtf8) {
        this.in = new LimitedInputStream(bytes, MAX_TOKEN);
        this.isUtf8 = isUtf8;
    }

    /** Moves to the next start or end of an element, and returns which; or to the end of the document. */
    int toTag() throws IOException {
        int event;
        do {
            event = step();
        } while (event != XMLStreamConstants.START_ELEMENT
                && event != XMLStreamConstants.END_ELEMENT
                && event != XMLStreamConstants.END_DOCUMENT);
        return event;
    }

    String name() {
        return requireNonNull(reader).getLocalName();
    }

    String parent() {
        return parent;
    }

    long line() {
        return reader == null ? 1 : Math.max(1, reader.getLocation().getLineNumber());
    }

    /** Reads the element that has just started to its end. Its own text has the empty path. */
    Flat flatten() throws IOException {
        XMLStreamReader xml = requireNonNull(reader);
        Flat flat = new Flat(new LinkedHashMap<>(), new HashMap<>());
        Deque<String> paths = new ArrayDeque<>(List.of(""));
        StringBuilder text = new StringBuilder();
        while (!paths.isEmpty()) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT) {
                String path = paths.size() == 1 ? name() : paths.element() + "." + name();
                paths.push(path.length() > MAX_TEXT ? "?" : path);
                text.setLength(0);
                String currency = xml.getAttributeValue(null, "Ccy");
                if (currency != null) {
                    note(flat, paths.element() + "@Ccy", Names.shown(currency, 20));
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                note(flat, paths.pop(), text.toString().strip());
                text.setLength(0);
            } else if (xml.isCharacters() || event == XMLStreamConstants.CDATA) {
                text.append(
                        xml.getTextCharacters(),
                        xml.getTextStart(),
                        Math.min(xml.getTextLength(), MAX_TEXT - text.length()));
            }
        }
        return flat;
    }

    private static void note(Flat flat, String path, String value) {
        if (flat.values.size() < MAX_PATHS) {
            flat.values.putIfAbsent(path, value);
        }
        if (value.equals(flat.values.get(path))) {
            flat.counts.merge(path, 1, Integer::sum);
        }
    }

    private int step() throws IOException {
        try {
            in.allow(MAX_TOKEN);
            XMLStreamReader xml = reader != null ? reader : start();
            int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
            switch (event) {
                case XMLStreamConstants.DTD -> throw new Defect(line(), "the XML has a DTD, which is never read");
                case XMLStreamConstants.START_ELEMENT -> enter(xml);
                case XMLStreamConstants.PROCESSING_INSTRUCTION -> meet(xml.getPITarget());
                case XMLStreamConstants.END_ELEMENT -> {
                    open.pop();
                    parent = Objects.toString(open.peek(), "");
                }
                default -> {}
            }
            return event;
        } catch (XMLStreamException | MissingResourceException | IllegalArgumentException e) {
            Throwable cause = e instanceof XMLStreamException failure ? failure.getNestedException() : null;
            if (cause instanceof LimitedInputStream.LimitExceeded) {
                throw new Defect(line(), "a tag, comment or text is longer than the limit of 1 MiB");
            }
            if (cause instanceof ZipException damage) {
                throw damage;
            }
            throw new Defect(line(), "the XML is not well-formed, or is cut short");
        }
    }

    private XMLStreamReader start() throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // These count &amp; too, of which a large statement has any number.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        reader = isUtf8
                ? factory.createXMLStreamReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                : factory.createXMLStreamReader(in);
        return reader;
    }

    private void enter(XMLStreamReader xml) {
        parent = Objects.toString(open.peek(), "");
        open.push(xml.getLocalName());
        if (open.size() > MAX_DEPTH) {
            throw new Defect(line(), "the XML passes the limit of 64 levels of nesting");
        }
        meet(xml.getPrefix() + ":" + xml.getLocalName());
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            meet(xml.getAttributePrefix(i) + ":" + xml.getAttributeLocalName(i));
        }
        for (int i = 0; i < xml.getNamespaceCount(); i++) {
            meet(xml.getNamespacePrefix(i) + "=" + xml.getNamespaceURI(i));
        }
    }

    private void meet(String name) {
        if (names.add(name) && names.size() > MAX_NAMES) {
            throw new Defect(line(), "the XML passes the limit of 5,000 different names");
        }
    }
}
