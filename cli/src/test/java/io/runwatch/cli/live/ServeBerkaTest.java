package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.TestBank;
import io.runwatch.app.service.CommittedOutput;
import io.runwatch.avro.ExposureEstimate;
import io.runwatch.cli.Invocation;
import io.runwatch.cli.interop.Program;
import io.runwatch.model.Shared;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job on real input, as a user does it. */
class ServeBerkaTest {
    @TempDir
    Path folder;

    @Test
    void aRealBanksFiguresAreServedAndStillAreAfterARestart() throws Exception {
        Path berka = Shared.file("data/berka/events.csv.gz");
        List<String> before;
        try (Program serve = serve()) {
            Instance instance = new Instance(serve).awaitReady();
            Invocation produced = Invocation.runwatch(
                    "produce",
                    berka,
                    "--bootstrap-server",
                    instance.announced("Kafka:"),
                    "--schema-registry",
                    instance.announced("Registry:"));
            assertThat(produced.out()).as(produced.err()).contains("Sent 46,997 events");
            before = awaitFigures(instance);
        }
        try (Program serve = serve()) {
            assertThat(awaitFigures(new Instance(serve).awaitReady())).isEqualTo(before);
        }
    }

    private Program serve() throws IOException {
        return Program.runwatch(
                folder,
                Map.of("RUNWATCH_BROKER_PORT", "0", "RUNWATCH_REGISTRY_PORT", "0"),
                "serve",
                "--calendar",
                "none",
                "--port",
                0,
                "--data-dir",
                "data");
    }

    /** The last day stays open, so the figures are those of the close before it. */
    private static List<String> awaitFigures(Instance instance) {
        List<ExposureEstimate> estimates = new ArrayList<>();
        try (WireFormat wire = WireFormat.of(Map.of("schema.registry.url", instance.announced("Registry:")))) {
            CommittedOutput output = new CommittedOutput(KafkaAccess.of(instance.announced("Kafka:")), wire);
            TestBank.eventually()
                    .until(() -> output.last("runwatch-exposure", ExposureEstimate.class)
                            .filter(last -> last.getDate().toString().equals("1994-03-28"))
                            .isPresent());
            output.forEach("runwatch-exposure", ExposureEstimate.class, estimates::add);
        }
        List<ExposureEstimate> bank = estimates.stream()
                .filter(estimate -> estimate.getScope().equals("bank"))
                .toList();
        String beta2 =
                "runwatch_beta2{scope=\"bank\"} " + bank.get(bank.size() - 1).getBeta2();
        return TestBank.eventually()
                .until(
                        () -> instance.get("/metrics")
                                .body()
                                .lines()
                                .filter(
                                        line -> line.matches(
                                                "runwatch_(balance_volatility|paycheck_stress|beta2|run_probability)\\{scope=\"bank\"}.*"))
                                .toList(),
                        lines -> lines.size() == 4 && lines.contains(beta2));
    }
}
