package io.runwatch.research.report;

import io.runwatch.model.event.BadInput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The folder into which a command writes its report and its data. */
public final class ReportFolder {
    private static final PageTemplates TEMPLATES = new PageTemplates("/io/runwatch/research/report/", ".mustache");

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

    /** Fills in one of this package's templates, escaping all text, and returns the page's path. */
    public Path writePage(String name, String template, Map<String, Object> values) {
        try {
            return Files.writeString(
                    folder.resolve(name), TEMPLATES.render(template, List.of("plots.js"), List.of(), values));
        } catch (IOException e) {
            throw cannotWrite(name, e);
        }
    }

    private IllegalStateException cannotWrite(String name, IOException cause) {
        return new IllegalStateException("cannot write " + folder.resolve(name) + ": " + cause, cause);
    }
}
