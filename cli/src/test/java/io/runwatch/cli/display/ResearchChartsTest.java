package io.runwatch.cli.display;

import static io.runwatch.cli.Invocation.runwatch;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.Browser;
import io.runwatch.app.fixture.OddBank;
import io.runwatch.cli.Invocation;
import io.runwatch.research.report.Axis;
import io.runwatch.research.report.Chart;
import io.runwatch.research.report.Chart.Ink;
import io.runwatch.research.report.ReportFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** The charts of the research commands' reports, as a browser draws them. */
class ResearchChartsTest {
    /** The strongest of red, green and blue at a point of a chart, which is given in shares of its two axes. */
    private static final String INK_AT = """
            const [title, across, up] = arguments;
            const chart = [...document.querySelectorAll("[role=img]")].find((each) => each.ariaLabel === title);
            const canvas = chart.querySelector("canvas");
            const [all, area] = [canvas, chart.querySelector(".u-over")].map((each) => each.getBoundingClientRect());
            const x = area.left - all.left + across * area.width;
            const y = area.bottom - all.top - up * area.height;
            const rgb = [...canvas.getContext("2d").getImageData(x, y, 1, 1).data.slice(0, 3)];
            const [least, most] = [Math.min(...rgb), Math.max(...rgb)];
            return most - least < 50 ? "none" : ["red", "green", "blue"][rgb.indexOf(most)];
            """;

    private static final Axis TO_TEN = Axis.linear("", 0, 10);

    @TempDir
    Path folder;

    @Test
    void theStressReportDrawsEveryChartFromOneFile() throws IOException {
        Invocation stress = runwatch("stress", "--out", folder.resolve("lab"), "--paths=100", "--days=60");
        assertThat(stress.status()).as(stress.err()).isZero();
        Path alone = Files.copy(folder.resolve("lab/report.html"), folder.resolve("report.html"));

        try (Browser browser = new Browser(folder)) {
            browser.open(alone.toUri());

            assertThat(browser.all("figure")).hasSize(21);
            assertThat(browser.all("figure [role=img] canvas")).hasSize(21);
            // The Poisson form peaks at 8.3%, near the axis's top, and the negative binomial at 4.7%, at k = 20 and 21.
            assertThat(inkAt(browser, "τ = 10, π = 0.3", 21.5 / 61, 0.52)).isEqualTo("blue");
            assertThat(inkAt(browser, "τ = 10, π = 0.3", 21.5 / 61, 0.58)).isEqualTo("none");
            browser.checkEveryLook("stress");
            assertThat(browser.requests()).isEmpty();
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void eachKindOfLayerIsDrawnAtItsValues() {
        double unknown = Double.NaN;
        Path page = pageOf(
                Chart.half("band", TO_TEN, TO_TEN).band("", Ink.BLUE, of(1, 9), of(3, 3), of(7, 7)),
                Chart.half("bars", TO_TEN, TO_TEN).bars("", Ink.GREEN, of(2, 6), of(3, 7), 2),
                Chart.half("dots", TO_TEN, new Axis("", 1, 10_000, Axis.Scale.LOG))
                        .dots("", Ink.RED, of(7, 3, 5), of(10, 1000, 1e9)),
                Chart.half("line", TO_TEN, TO_TEN)
                        .line("", Ink.BLUE, of(0, 1, 2, 4, 6, 8, 10), of(5, 5, 5, unknown, 9, unknown, unknown)),
                Chart.half("empty", TO_TEN, TO_TEN)
                        .band("", Ink.BLUE, of(), of(), of())
                        .line("", Ink.BLUE, of(), of())
                        .dots("", Ink.BLUE, of(), of()));

        try (Browser browser = new Browser(folder)) {
            browser.open(page.toUri());

            assertThat(List.of(0.28, 0.32, 0.68, 0.72))
                    .map(up -> inkAt(browser, "band", 0.5, up))
                    .containsExactly("none", "blue", "blue", "none");
            assertThat(List.of(0.49, 0.53, 0.67, 0.71))
                    .map(across -> inkAt(browser, "bars", across, 0.68))
                    .containsExactly("none", "green", "green", "none");
            assertThat(inkAt(browser, "bars", 0.6, 0.72)).isEqualTo("none");
            assertThat(inkAt(browser, "dots", 0.7, 0.25)).isEqualTo("red");
            assertThat(inkAt(browser, "dots", 0.3, 0.75)).isEqualTo("red");
            assertThat(inkAt(browser, "dots", 0.5, 1)).as("beyond the axis").isEqualTo("red");
            assertThat(inkAt(browser, "line", 0.1, 0.5)).isEqualTo("blue");
            assertThat(inkAt(browser, "line", 0.4, 0.7)).as("a gap").isEqualTo("none");
            assertThat(inkAt(browser, "line", 0.6, 0.9))
                    .as("a value with no neighbour")
                    .isEqualTo("blue");
            assertThat(browser.all("canvas")).hasSize(5);
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void titlesAndLabelsStayText() {
        String text = "\">" + OddBank.SCRIPT + OddBank.QUOTED;
        Path page = pageOf(Chart.wide(text, Axis.linear(text, 0, 10), TO_TEN).level(text, Ink.RED, 5));

        try (Browser browser = new Browser(folder)) {
            browser.open(page.toUri());

            assertThat(browser.all("figcaption, .legend li"))
                    .map(WebElement::getText)
                    .containsExactly(text, text);
            assertThat(browser.all("[role=img]"))
                    .map(WebElement::getAccessibleName)
                    .containsExactly(text);
            assertThat(browser.all("canvas")).hasSize(1);
            assertThat(browser.all("script")).hasSize(1);
            assertThat(browser.errors()).isEmpty();
        }
    }

    private Path pageOf(Chart... charts) {
        return new ReportFolder(folder)
                .writePage("charts.html", "only-charts", Map.of("title", "Charts", "charts", List.of(charts)));
    }

    private static String inkAt(Browser browser, String title, double across, double up) {
        return String.valueOf(browser.driver().executeScript(INK_AT, title, across, up));
    }

    private static double[] of(double... values) {
        return values;
    }
}
