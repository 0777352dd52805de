package io.runwatch.research.report;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import io.runwatch.model.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes pages that hold their own styles and scripts, from the Mustache templates in one folder of the class path. A
 * page's content security policy names its one script by the hash and allows no other origin, so that a browser itself
 * keeps users' text from running and anything outside from loading.
 *
 * @param folder such as {@code /io/runwatch/app/web/}
 * @param suffix of the templates' files
 */
@Internal
public record PageTemplates(String folder, String suffix) {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    /** Escapes all text. The template also gets the values script, scriptHash and style, of uPlot's files and then these. */
    public String render(String template, List<String> scripts, List<String> styles, Map<String, ?> values) {
        String script = joined("uPlot.iife.min.js", scripts, "\n");
        Map<String, Object> all = new HashMap<>(values);
        all.put("script", script);
        all.put("scriptHash", sha256(script));
        all.put("style", joined("uPlot.min.css", styles, ""));
        return Mustache.compiler()
                .emptyStringIsFalse(true)
                .withLoader(partial -> new StringReader(resource(folder + partial + suffix)))
                .compile(resource(folder + template + suffix))
                .execute(all);
    }

    private String joined(String ofUplot, List<String> own, String separator) {
        return Stream.concat(Stream.of(UPLOT + ofUplot), own.stream().map(file -> folder + file))
                .map(PageTemplates::resource)
                .collect(Collectors.joining(separator));
    }

    private static String resource(String path) {
        try (InputStream in = requireNonNull(PageTemplates.class.getResourceAsStream(path), path)) {
            // A browser hashes the script after it has made all line ends alike.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(String text) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder().encodeToString(hash);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
