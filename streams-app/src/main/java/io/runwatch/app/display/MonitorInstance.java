package io.runwatch.app.display;

import io.runwatch.app.service.MonitorService;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.model.Internal;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running service with its display. */
@Internal
public record MonitorInstance(MonitorService service, Display display) {
    private static final Logger LOG = LoggerFactory.getLogger(MonitorInstance.class);

    /**
     * Needs the broker at once, and the registry only to become ready.
     *
     * @param onOpened is given what closes each part as soon as that is open; the caller runs them in reverse
     */
    public static MonitorInstance start(
            Settings model,
            Settings settings,
            KafkaAccess kafka,
            WireFormat wire,
            Consumer<SpecificRecord> onResult,
            Consumer<Runnable> onOpened) {
        kafka.check();
        try {
            wire.check();
        } catch (IllegalStateException e) {
            LOG.warn("{}. Not ready until it answers.", e.getMessage());
        }
        MonitorService service = MonitorService.prepare(model, settings, kafka, wire, DisplaySettings.paging(settings));
        onOpened.accept(service::close);
        Display display = Display.watch(
                settings,
                settings.get(ServiceSettings.APPLICATION_ID),
                kafka,
                wire,
                ServiceSettings.topics(settings),
                service,
                onResult);
        onOpened.accept(display::close);
        service.start();
        return new MonitorInstance(service, display);
    }
}
