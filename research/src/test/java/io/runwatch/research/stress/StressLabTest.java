package io.runwatch.research.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.runwatch.research.Csv;
import io.runwatch.research.report.ReportFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StressLabTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void simulate() {
        write(1, folder);
    }

    @Test
    void theSameSeedGivesTheSamePageAndAnotherSeedAnother(@TempDir Path other) throws IOException {
        String page = Files.readString(folder.resolve("report.html"));

        assertThat(Files.readString(write(1, other))).isEqualTo(page);
        assertThat(Files.readString(write(2, other))).isNotEqualTo(page);
        assertThat(page.replaceFirst("(?s)<script>.*?</script>", ""))
                .as("the page without the script that draws its charts")
                .contains("Figure 1.", "Figure 2.", "Figure 3.", "Figure 4.", "Figure 5.", "87.3%")
                .doesNotContain("NaN", "://", "<script");
    }

    @Test
    void theRegressionRecoversTheDesignsAmplification() {
        Csv beta2 = Csv.read(folder.resolve("figure2-regressions.csv")).where("term", "sigma:la");

        assertThat(beta2.where("model", "baseline").number("coefficient")).isCloseTo(0.25, within(0.005));
        assertThat(beta2.where("model", "lower_intensity").number("coefficient"))
                .isCloseTo(0.6 * 0.25, within(0.005));
    }

    @Test
    void reservesAndSlowerWithdrawalsPreventSuspensionsAndFearAddsThem() {
        Csv suspended = Csv.read(folder.resolve("figure2-scenarios.csv")).where("state", "suspension");
        int baseline = suspended.where("scenario", "baseline").rows().size();

        assertThat(suspended.where("scenario", "more_reserves").rows()).hasSizeLessThan(baseline);
        assertThat(suspended.where("scenario", "lower_intensity").rows()).hasSizeLessThan(baseline);
        assertThat(suspended.where("scenario", "high_loss_aversion").rows()).hasSizeGreaterThan(baseline);
    }

    @Test
    void theBandOfLogExposureIsAsWideAsTheHalfCauchysQuantilesSay() {
        Csv band = Csv.read(folder.resolve("figure5-log-exposure.csv"));

        double width = Arrays.stream(band.numbers("log_exposure_95")).average().orElseThrow()
                - Arrays.stream(band.numbers("log_exposure_5")).average().orElseThrow();

        assertThat(width).isCloseTo(2 * Math.log(Math.tan(0.95 * Math.PI / 2)), within(0.15));
    }

    private static Path write(long seed, Path to) {
        return new StressLab(new Design(seed, 730, 500, 2.25)).writeTo(new ReportFolder(to), Optional.empty());
    }
}
