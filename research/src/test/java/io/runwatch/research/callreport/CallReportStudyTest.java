package io.runwatch.research.callreport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.runwatch.model.Shared;
import io.runwatch.model.event.BadInput;
import io.runwatch.research.Csv;
import io.runwatch.research.callreport.CallReportStudy.Sample;
import io.runwatch.research.frame.Frame;
import io.runwatch.research.report.ReportFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallReportStudyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "ALL,          53938, 7223, 0.051807231,  0.237418747, -0.062510327, 0.240271065, 0.041603, 0.972977",
        "CONSOLIDATED, 734,   100,  -0.696597220, 0.282497166, 0.762510210,  0.298977007, 0.056277, 0.932158"
    })
    void theFfiecSamplesMatchNumPy(
            Sample sample,
            int rows,
            int banks,
            double beta1,
            double se1,
            double beta2,
            double se2,
            double sigma,
            double retail) {
        study(Shared.file("data/ffiec"), sample, OptionalInt.empty());

        Csv all = Csv.read(folder.resolve("regressions.csv"));
        Csv baseline = all.where("model", "retail_baseline");
        assertThat(all.text("model")).isEqualTo("retail_baseline");
        assertThat(baseline.numbers("coefficient")).containsExactly(new double[] {beta1, beta2}, within(1e-9));
        assertThat(baseline.numbers("se")).containsExactly(new double[] {se1, se2}, within(1e-9));
        assertThat(baseline.number("observations")).isEqualTo(rows);
        assertThat(diagnostic("banks")).isEqualTo(banks);
        assertThat(diagnostic("mean_sigma")).isCloseTo(sigma, within(1e-6));
        assertThat(diagnostic("mean_retail_share")).isCloseTo(retail, within(1e-6));
        assertThat(Csv.read(folder.resolve("models.csv"))
                        .where("model", "retail_svb")
                        .text("reason"))
                .contains("2023Q1 to 2023Q4");
    }

    @Test
    void anExtractWithEveryColumnAndWindowSupportsAllThirtyModels() throws IOException {
        Path page = study(syntheticExtract(), Sample.ALL, OptionalInt.of(40));

        assertThat(Csv.read(folder.resolve("models.csv")).where("status", "ok").rows())
                .hasSize(30);
        assertThat(diagnostic("observations")).isEqualTo(40 * (72 - 4));
        assertThat(diagnostic("great_recession_observations")).isEqualTo(40 * 7);
        assertThat(diagnostic("covid_observations")).isEqualTo(40 * 2);
        assertThat(diagnostic("small_bank_share")).isEqualTo(0.5);
        // Bank 40 is the least insured of the twenty large banks.
        Csv uninsured = Csv.read(folder.resolve("peers.csv")).where("measure", "uninsured");
        assertThat(uninsured.number("value")).isCloseTo(0.40, within(1e-12));
        assertThat(uninsured.number("peer_median")).isCloseTo(0.30, within(1e-12));
        assertThat(uninsured.number("percentile")).isEqualTo(100);
        assertThat(Files.readString(page).replaceFirst("(?s)<script>.*?</script>", ""))
                .as("the page without the script that draws its charts")
                .contains(
                        "Table 1.",
                        "Table 2.",
                        "Table 3.",
                        "Table 4.",
                        "Table 5.",
                        "Table 6.",
                        "0.141+ (0.084)",
                        "&lt;b&gt;Bank 40")
                .doesNotContain("<b>", "NaN", "://");
    }

    @Test
    void anUnknownBankOrASampleThatTheFilesLackIsRefused() throws IOException {
        Path extract = syntheticExtract();

        assertThatThrownBy(() -> study(extract, Sample.ALL, OptionalInt.of(99)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("CERT 99");
        assertThatThrownBy(() -> study(extract, Sample.CONSOLIDATED, OptionalInt.empty()))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("FFIEC");
    }

    @Test
    void aMissingQuarterBreaksTheLagsUntilFiveFollowInARow() {
        List<Filing> filings = IntStream.of(0, 1, 2, 3, 4, 6, 7, 8, 9, 10)
                .mapToObj(quarter -> new Filing(
                        1,
                        new Quarter(8000 + quarter),
                        false,
                        1000,
                        100,
                        quarter % 2 == 0 ? 100 : 200,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0))
                .toList();

        Frame frame = Variables.of(filings, Window.COVID);

        assertThat(frame.rowsWith(List.of(Variables.SIGMA))).containsExactly(4, 9);
        assertThat(frame.rowsWith(List.of(Variables.CASH_CHANGE))).containsExactly(1, 2, 3, 4, 6, 7, 8, 9);
        // Growth is 1, −0.5, 1, −0.5.
        assertThat(frame.measure(Variables.SIGMA)[4]).isCloseTo(Math.sqrt(0.75), within(1e-12));
    }

    private Path syntheticExtract() throws IOException {
        Random random = new Random(7);
        List<String> lines =
                new ArrayList<>(List.of("CERT,REPDTE,NAME,ASSET,CHBAL,DEP,BRO,ESTINS,COREDEP,TRN,LNLSGR,LNCON"));
        for (int bank = 1; bank <= 40; bank++) {
            for (int quarter = 0; quarter < 72; quarter++) {
                int assets = bank <= 20 ? 500_000 : 5_000_000;
                Stream<Object> shares = Stream.of(0.1, 0.8, 0.1, 0.0, 0.6, 0.2, 0.7, 0.1)
                        .map(share -> Math.round(assets * share * (0.9 + 0.2 * random.nextDouble())));
                List<Object> cells = new ArrayList<>(List.of(
                        bank,
                        YearMonth.of(2006, 3).plusMonths(3L * quarter).atEndOfMonth(),
                        "<b>Bank " + bank,
                        assets));
                shares.forEach(cells::add);
                cells.set(7, 100 - bank);
                lines.add(cells.stream().map(String::valueOf).collect(Collectors.joining(",")));
            }
        }
        return Files.write(folder.resolve("synthetic.csv"), lines);
    }

    private Path study(Path data, Sample sample, OptionalInt bank) {
        return CallReportStudy.run(List.of(data), sample, Window.parse("2023Q1..2023Q4"), bank, () -> {})
                .writeTo(new ReportFolder(folder));
    }

    private double diagnostic(String name) {
        return Csv.read(folder.resolve("diagnostics.csv"))
                .where("diagnostic", name)
                .number("value");
    }
}
