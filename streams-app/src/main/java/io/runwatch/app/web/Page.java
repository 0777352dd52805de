package io.runwatch.app.web;

import io.runwatch.research.report.PageTemplates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The pages of the console and of a replay's report. */
public final class Page {
    private static final PageTemplates TEMPLATES = new PageTemplates("/io/runwatch/app/web/", ".html");

    private static final List<String> SHARED_SCRIPTS =
            List.of("format.js", "chart.js", "views.js", "tiles.js", "plan.js", "ahead.js", "incidents.js");

    private Page() {}

    /** Renders {@code NAME.html}, which runs {@code NAME.js}, with {@code values}. */
    public static String render(String name, Map<String, ?> values) {
        List<String> scripts = new ArrayList<>(SHARED_SCRIPTS);
        if (name.equals("console")) {
            scripts.add("acts.js");
        }
        scripts.add(name + ".js");
        return TEMPLATES.render(name, scripts, List.of("page.css"), values);
    }
}
