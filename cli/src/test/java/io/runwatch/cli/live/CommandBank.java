package io.runwatch.cli.live;

import io.runwatch.app.fixture.TestBank;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.cli.Invocation;
import io.runwatch.cli.interop.Program;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.cluster.LocalCluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** A deployment that the command line runs, with the bank's settings as its flags. */
final class CommandBank extends TestBank {

    CommandBank(LocalCluster cluster, String name, int partitions, Path folder) {
        super(cluster, name, partitions, folder);
    }

    CommandBank(String brokers, String registry, String name, String input, int partitions, Path folder) {
        super(brokers, registry, name, input, partitions, folder);
    }

    Configuration configuration() {
        return Configuration.of(settings);
    }

    /** A monitor that holds its data folder as {@code serve} does, until {@code resources} is closed. */
    LiveMonitor startHere(Resources resources) {
        return LiveMonitor.start(
                configuration().with(ServiceSettings.DATA_DIR, folder.resolve("here")), resources, alert -> {});
    }

    /** {@code runwatch serve} in a process of its own. */
    Instance startProcess(String dataDir) throws IOException {
        return new Instance(keep(Program.runwatch(
                folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx512m"), arguments("serve", "--data-dir", dataDir))));
    }

    Invocation run(Object... words) {
        return Invocation.runwatch(arguments(words));
    }

    Object[] arguments(Object... words) {
        return Stream.concat(Arrays.stream(words), settings.entrySet().stream().map(setting -> "--set=" + setting))
                .toArray();
    }
}
