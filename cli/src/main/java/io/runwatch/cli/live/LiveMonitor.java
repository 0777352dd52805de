package io.runwatch.cli.live;

import io.runwatch.app.display.Display;
import io.runwatch.app.display.MonitorInstance;
import io.runwatch.app.service.MonitorService;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.schemas.wire.WireFormat;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/**
 * A running monitor with its console and, unless an outside cluster was named, its embedded one.
 *
 * @param configuration points at the cluster in use
 */
record LiveMonitor(Configuration configuration, MonitorService service, Display display) {

    /** Starts everything, and leaves it to {@code resources} to stop. */
    static LiveMonitor start(Configuration given, Resources resources, Consumer<SpecificRecord> onResult) {
        Display.check(given.settings());
        Configuration configuration = Clusters.open(given, resources);
        MonitorInstance instance = MonitorInstance.start(
                configuration.model(),
                configuration.settings(),
                configuration.kafka(),
                resources.add(configuration.wire(), WireFormat::close),
                onResult,
                close -> resources.add(close, Runnable::run));
        return new LiveMonitor(configuration, instance.service(), instance.display());
    }
}
