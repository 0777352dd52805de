package io.runwatch.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunwatchTest {
    /** Each may use only those after it. */
    private static final List<String> LAYERS =
            List.of("cli", "cluster", "app", "producers", "research", "schemas", "avro", "model");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("io.runwatch");

    @Test
    void importsPointDownTheModules() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            String[] above = LAYERS.subList(0, layer).stream()
                    .map(name -> "io.runwatch." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("io.runwatch." + LAYERS.get(layer) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(CLASSES);
        }
    }

    @Test
    void theModelHasNoKafkaNoAvroNoInputOrOutputNoClockAndNoCycle() {
        noClasses()
                .that()
                .resideInAPackage("io.runwatch.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "org.apache.avro..",
                        "java.io..",
                        "java.nio.file..",
                        "java.net..",
                        "org.slf4j..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(System.Logger.class, Clock.class)
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .check(CLASSES);
        slices().matching("io.runwatch.model.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theSimulatorSharesNoLogicWithTheDetector() {
        noClasses()
                .that()
                .resideInAPackage("io.runwatch.producers.simulator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..model.ledger..",
                        "..model.paycycle..",
                        "..model.run..",
                        "..model.theory..",
                        "..model.monitor..")
                .check(CLASSES);
    }

    @Test
    void onlyTheStoreKnowsEarlierFormats() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..model.store..", "..model.migration..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..model.migration..")
                .check(CLASSES);
    }

    /** The released methods that do are deprecated, and the ledger's rows have a codec of their own. */
    @Test
    void classesOfLogicNeitherReadNorWriteBytes() {
        List<String> users = Stream.of(StateReader.class, StateWriter.class)
                .flatMap(codec -> CLASSES.get(codec).getAccessesToSelf().stream())
                .map(JavaAccess::getOriginOwner)
                .filter(user -> !user.getPackageName().matches(".*\\.(state|store|migration)")
                        && !user.isAnnotatedWith(Deprecated.class))
                .map(user -> user.getName().replaceAll(".*\\.|\\$.*", ""))
                .toList();

        assertThat(users).containsOnly("RowCodec", "LogBlock", "StoreShelf", "KeyIndex");
    }

    @Test
    void theReadersOfFilesHaveNoCycle() {
        slices().matching("io.runwatch.producers.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "serve",
                "produce",
                "bridge",
                "replay",
                "simulate",
                "backtest",
                "stress",
                "call-reports",
                "regress",
                "inspect",
                "rejected",
                "reset",
                "settings"
            })
    void everyCommandHasHelpWithAnExample(String command) {
        Invocation help = Invocation.runwatch(command, "--help");

        assertThat(help.status()).isZero();
        assertThat(help.out()).containsPattern("Examples?:\\s+runwatch " + command);
    }

    @Test
    void theVersionIsThatOfTheBuild() {
        assertThat(Invocation.runwatch("--version").out()).matches("runwatch \\d+\\.\\d+\\.\\d+\\R");
    }

    @Test
    void aMistypedCommandIsWrongUsage() {
        Invocation typo = Invocation.runwatch("replya");

        assertThat(typo.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(typo.err()).contains("replay");
    }
}
