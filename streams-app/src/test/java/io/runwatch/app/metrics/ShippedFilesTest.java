package io.runwatch.app.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.app.display.DisplaySettings;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.Program;
import io.runwatch.app.fixture.Shipped;
import io.runwatch.model.Shared;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShippedFilesTest {
    @TempDir
    Path folder;

    @Test
    void promtoolAcceptsTheConfigurationAndTheRulesPassTheirTests() throws Exception {
        String promtool = Program.installed("promtool");

        assertThat(Program.succeed(folder, promtool, "check", "config", "prometheus/prometheus.yml"))
                .contains("SUCCESS");
        assertThat(Program.succeed(folder, promtool, "check", "rules", "--lint-fatal", "prometheus/rules.yml"))
                .contains("SUCCESS");
        assertThat(Program.succeed(folder, promtool, "test", "rules", "prometheus/rules.test.yml"))
                .contains("SUCCESS");
    }

    @Test
    void everyRuleHasARunbookAndATestInWhichItFires() throws IOException {
        List<String> fired = Shipped.yaml("prometheus/rules.test.yml").findParents("alertname").stream()
                .filter(check -> !check.path("exp_alerts").isEmpty())
                .map(check -> check.path("alertname").asText())
                .toList();
        String runbooks = Shipped.text("docs/runbooks.md");

        assertThat(Shipped.yaml("prometheus/rules.yml").findParents("alert"))
                .isNotEmpty()
                .allSatisfy(rule -> {
                    String name = rule.path("alert").asText();
                    assertThat(fired).contains(name);
                    assertThat(runbooks).contains("## " + name + "\n");
                    assertThat(rule.at("/annotations/runbook_url").asText())
                            .endsWith("/runbooks.md#" + name.toLowerCase(Locale.ROOT));
                });
    }

    @ParameterizedTest
    @EnumSource(AlertKind.class)
    void everyKindOfAlertHasARule(AlertKind kind) throws IOException {
        assertThat(Shipped.text("prometheus/rules.yml")).contains("{kind=\"" + kind + "\"}");
    }

    @Test
    void theDashboardsFitGrafanasPublishedSchemaAndAMisspeltOneDoesNot() throws Exception {
        String node = Program.installed("node");
        assumeTrue(Files.exists(Shared.root().resolve(".tools/grafana/installed")), "needs grafana/check/install");
        Path misspelt = folder.resolve("misspelt.json");
        Files.writeString(
                misspelt,
                Shipped.text("grafana/dashboards/treasury.json")
                        .replace("\"stepAfter\"", "\"stepped\"")
                        .replace("\"graphTooltip\"", "\"tooltips\""));

        try (Program check = Program.start(
                folder,
                node,
                "grafana/check/validate.cjs",
                "grafana/dashboards/treasury.json",
                "grafana/dashboards/segments.json",
                "grafana/dashboards/service.json",
                misspelt)) {
            assertThat(check.finish("")).isEqualTo(1);
            assertThat(check.output().lines().limit(3)).allMatch(line -> line.endsWith("panels are valid"));
            assertThat(check.output()).contains("lineInterpolation must be equal to one of", "\"tooltips\"");
        }
    }

    @Test
    void everyPanelHasAUnitADescriptionAndTheProvisionedDatasource() throws IOException {
        String provisioned = Shipped.yaml("grafana/provisioning/datasources/prometheus.yml")
                .at("/datasources/0/uid")
                .asText();
        for (String name : Shipped.DASHBOARDS) {
            JsonNode variable = Shipped.dashboard(name).at("/templating/list/0");
            assertThat(variable.path("name").asText()).isEqualTo("datasource");
            assertThat(variable.at("/current/value").asText()).isEqualTo(provisioned);
            assertThat(Shipped.dashboard(name).findValues("datasource"))
                    .allMatch(source -> source.path("uid").asText().equals("${datasource}"));
            assertThat(Shipped.panels(name)).isNotEmpty().allSatisfy(panel -> {
                assertThat(panel.at("/fieldConfig/defaults/unit").asText()).isNotBlank();
                assertThat(panel.path("description").asText()).isNotBlank();
            });
        }
    }

    @Test
    void thresholdsAreTheAlertsDefaults() throws IOException {
        Settings model = ModelSettings.defaults();
        double staleAfter = (double) Settings.of(DisplaySettings.all(), Map.of())
                .get(DisplaySettings.STALE_AFTER)
                .toSeconds();

        assertThat(thresholds("treasury", "Run probability"))
                .containsExactly(model.get(ModelSettings.RUN_WARNING), model.get(ModelSettings.RUN_CRITICAL));
        assertThat(thresholds("treasury", "Suspension in 7 days"))
                .containsExactly(
                        model.get(ModelSettings.SUSPENSION_WARNING), model.get(ModelSettings.SUSPENSION_CRITICAL));
        assertThat(thresholds("service", "Feed age")).containsExactly(staleAfter);
        assertThat(thresholds("service", "Event-time lag")).containsExactly(staleAfter);
    }

    @Test
    void theComposeFileIsValid() throws Exception {
        assertThat(Program.succeed(folder, Program.installed("docker-compose"), "config", "--services")
                        .lines())
                .contains("kafka", "schema-registry", "runwatch", "demo", "prometheus", "alertmanager", "grafana");
    }

    @Test
    void composePinsItsImagesChecksTheirHealthAndStaysOnLoopback() throws IOException {
        JsonNode services = Shipped.yaml("docker-compose.yml").path("services");

        assertThat(services.findParents("image")).hasSize(5).allSatisfy(service -> {
            assertThat(service.path("image").asText()).matches(".+:v?\\d+\\.\\d+\\.\\d+");
            assertThat(service.at("/healthcheck/test")).isNotEmpty();
        });
        assertThat(services.findValues("ports").stream().flatMap(JsonNode::valueStream))
                .hasSize(6)
                .allMatch(port -> port.asText().startsWith("127.0.0.1:"));
        assertThat(services.at("/grafana/image").asText())
                .endsWith(":"
                        + Http.JSON
                                .readTree(Shipped.text("grafana/check/package.json"))
                                .at("/dependencies/@grafana~1schema")
                                .asText());
    }

    private static List<Double> thresholds(String dashboard, String title) throws IOException {
        return Shipped.panels(dashboard).stream()
                .filter(panel -> panel.path("title").asText().equals(title))
                .flatMap(panel -> panel.at("/fieldConfig/defaults/thresholds/steps")
                        .valueStream()
                        .skip(1))
                .map(step -> step.path("value").asDouble())
                .toList();
    }
}
