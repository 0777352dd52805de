package io.runwatch.research.report;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import io.runwatch.model.event.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** The folder into which a command writes its report and its data. */
public final class ReportFolder {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private final Path folder;

    /** Makes the folder at once, so that a bad one is found before the work is done. */
    public ReportFolder(Path folder) {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInput(folder + " cannot be used as a folder for the results: " + e, e);
        }
    }

    public void write(String name, CsvRows rows) {
        try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
            rows.writeTo(out);
        } catch (IOException e) {
            throw cannotWrite(name, e);
        }
    }

    /**
     * Fills in one of this package's templates, escaping all text, and returns the page's path. The page holds the script
     * that draws its charts, and its content security policy allows no other.
     */
    public Path writePage(String name, String template, Map<String, Object> values) {
        try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
            String script = resource(UPLOT + "uPlot.iife.min.js") + "\n" + resource("plots.js");
            Map<String, Object> all = new HashMap<>(values);
            all.put("script", script);
            all.put("scriptHash", sha256(script));
            all.put("plotStyle", resource(UPLOT + "uPlot.min.css"));
            Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .withLoader(partial -> new StringReader(resource(partial + ".mustache")))
                    .compile(resource(template + ".mustache"))
                    .execute(all, out);
            return folder.resolve(name);
        } catch (IOException e) {
            throw cannotWrite(name, e);
        }
    }

    private IllegalStateException cannotWrite(String name, IOException cause) {
        return new IllegalStateException("cannot write " + folder.resolve(name) + ": " + cause, cause);
    }

    private static String resource(String path) throws IOException {
        try (InputStream in = requireNonNull(ReportFolder.class.getResourceAsStream(path), path)) {
            // A browser hashes the script after it has made all line ends alike.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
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
