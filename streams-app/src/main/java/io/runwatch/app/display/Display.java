package io.runwatch.app.display;

import io.runwatch.app.board.Board;
import io.runwatch.app.board.BoardFeed;
import io.runwatch.app.board.Paging;
import io.runwatch.app.delivery.ActWriter;
import io.runwatch.app.delivery.Webhook;
import io.runwatch.app.metrics.BankGauges;
import io.runwatch.app.metrics.Scrape;
import io.runwatch.app.metrics.ServiceGauges;
import io.runwatch.app.service.OwnTopic;
import io.runwatch.app.service.ServiceState;
import io.runwatch.app.topology.Topics;
import io.runwatch.app.web.ActApi;
import io.runwatch.app.web.Api;
import io.runwatch.app.web.Door;
import io.runwatch.app.web.Routes;
import io.runwatch.app.web.WebServer;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.IncidentAct;
import io.runwatch.avro.WatchlistEntry;
import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** All that a running monitor shows and sends: the console, metrics, health, the API and webhooks. */
public final class Display implements AutoCloseable {
    /** Long enough for a few missed scrapes, short enough that a dead monitor does not look calm. */
    private static final String SAMPLES_VALID_FOR = "1m";

    private final BoardFeed feed;
    private final List<Webhook> webhooks;
    private final ActWriter acts;
    private final Scrape scrape;
    private final WebServer server;

    private Display(BoardFeed feed, List<Webhook> webhooks, ActWriter acts, Scrape scrape, WebServer server) {
        this.acts = acts;
        this.feed = feed;
        this.webhooks = webhooks;
        this.scrape = scrape;
        this.server = server;
    }

    /**
     * Fails now on what {@link #start} would fail on, before anything slow has been started.
     *
     * @throws BadInput if the address needs a token
     * @throws IllegalStateException if the port is in use
     */
    public static void check(Settings settings) {
        WebServer.checkFree(door(settings));
    }

    /** The topics must exist, and {@code settings} must hold the model's and {@link DisplaySettings}. */
    public static Display start(
            Settings settings,
            String applicationId,
            KafkaAccess kafka,
            WireFormat wire,
            Topics topics,
            ServiceState service) {
        return start(settings, applicationId, kafka, wire, topics, service, change -> {});
    }

    /** The same, and tells {@code onAlert} of every change on the alerts topic, from its start, on another thread. */
    public static Display start(
            Settings settings,
            String applicationId,
            KafkaAccess kafka,
            WireFormat wire,
            Topics topics,
            ServiceState service,
            Consumer<AlertChange> onAlert) {
        kafka.createIfAbsent(OwnTopic.forIncidents(settings, topics).stream()
                .map(OwnTopic::spec)
                .toList());
        return watch(settings, applicationId, kafka, wire, topics, service, record -> {
            if (record instanceof AlertChange change) {
                onAlert.accept(change);
            }
        });
    }

    /** The same for the records of every table but the cells. The topics of acts and of the watchlist must exist too. */
    @Internal
    public static Display watch(
            Settings settings,
            String applicationId,
            KafkaAccess kafka,
            WireFormat wire,
            Topics topics,
            ServiceState service,
            Consumer<SpecificRecord> onResult) {
        Door door = door(settings);
        Duration staleAfter = settings.get(DisplaySettings.STALE_AFTER);
        Paging paging =
                new Paging(settings.get(DisplaySettings.PAGING_MAX_AGE), settings.get(DisplaySettings.PAGING_FROM));
        Map<String, Class<? extends SpecificRecord>> more = settings.get(ModelSettings.WATCHLIST)
                ? Map.of(topics.acts(), IncidentAct.class, topics.watchlist(), WatchlistEntry.class)
                : Map.of(topics.acts(), IncidentAct.class);
        BoardFeed feed = new BoardFeed(kafka, wire, topics, more, paging, settings.get(ModelSettings.ZONE), onResult);
        ActWriter acts = new ActWriter(kafka, wire, topics.acts(), feed.board().acts());
        Webhook.Context context = new Webhook.Context(paging, feed::isPagingKnown, acts, feed.board()::current);
        List<Webhook> webhooks = DisplaySettings.receivers(settings, applicationId).stream()
                .map(receiver ->
                        new Webhook(receiver, applicationId, kafka, wire, topics.of(receiver.table()), context))
                .toList();
        BankGauges bank = new BankGauges(settings, settings.get(DisplaySettings.MAX_SEGMENTS), SAMPLES_VALID_FOR);
        Scrape scrape = new Scrape(new ServiceGauges(service, feed, paging, bank, webhooks, staleAfter));
        Api api = new Api(feed.board(), settings, paging, staleAfter);
        WebServer server;
        try {
            server = new WebServer(
                    door,
                    new Routes(
                            api,
                            scrape::text,
                            service::isAlive,
                            feed::isCaughtUp,
                            () -> service.trouble().or(feed::trouble)),
                    Optional.of(settings.get(DisplaySettings.ACT_TOKEN))
                            .filter(token -> !token.isEmpty())
                            .map(token -> new ActApi(token, settings, feed.board(), feed.watchlist(), acts::write)));
        } catch (RuntimeException e) {
            scrape.close();
            throw e;
        }
        feed.start();
        webhooks.forEach(Webhook::start);
        return new Display(feed, webhooks, acts, scrape, server);
    }

    /** The console's address, with the closing slash. */
    public URI address() {
        return server.address();
    }

    public Board board() {
        return feed.board();
    }

    @Override
    public void close() {
        server.close();
        webhooks.forEach(Webhook::close);
        acts.close();
        feed.close();
        scrape.close();
    }

    private static Door door(Settings settings) {
        String token = settings.get(DisplaySettings.TOKEN);
        if (!token.isEmpty() && token.equals(settings.get(DisplaySettings.ACT_TOKEN))) {
            throw new BadInput("http.act.token must differ from http.token, which every reader and Prometheus has");
        }
        Door door = Door.of(
                settings.get(DisplaySettings.HOST),
                settings.get(DisplaySettings.PORT),
                token,
                settings.get(DisplaySettings.OPEN));
        String keys = settings.get(DisplaySettings.KEY_STORE);
        return keys.isEmpty() ? door : door.withTls(Path.of(keys), settings.get(DisplaySettings.KEY_STORE_PASSWORD));
    }
}
