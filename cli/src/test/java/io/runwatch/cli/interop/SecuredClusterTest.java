package io.runwatch.cli.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.cli.Invocation;
import io.runwatch.cli.cluster.EmbeddedCluster;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.SelfSigned;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A broker that requires SASL over TLS and enforces ACLs. */
class SecuredClusterTest {
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required" + " username=\"%s\" password=\"%s\"";

    @TempDir
    static Path folder;

    private static Path store;
    private static EmbeddedCluster cluster;
    private static KafkaAccess admin;
    private static SimulatedRun run;

    @BeforeAll
    static void start() throws Exception {
        store = SelfSigned.keyStore(folder);
        Map<String, String> broker = new HashMap<>();
        broker.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
        broker.put("sasl.enabled.mechanisms", "PLAIN");
        broker.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        broker.put(
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN.formatted("admin", "admin-secret")
                        + " user_admin=\"admin-secret\" user_reader=\"reader-secret\" user_monitor=\"monitor-secret\";");
        broker.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        broker.put("super.users", "User:admin;User:ANONYMOUS");
        for (String kind : List.of("keystore", "truststore")) {
            broker.put("ssl." + kind + ".location", store.toString());
            broker.put("ssl." + kind + ".password", SelfSigned.PASSWORD);
        }
        cluster = EmbeddedCluster.start(folder.resolve("cluster"), 0, 0, broker);
        admin = new KafkaAccess(cluster.bootstrapServers(), login("admin", "admin-secret"));
        run = SimulatedRun.in(folder);
        SimulatedRun.succeed("produce", run.file(), "--partitions", 2, "--config", config(admin.settings()));
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void theMonitorRunsOnThePrintedAclsWithItsPasswordFromTheEnvironmentAndNeverPrintsIt() throws Exception {
        Path plain = config(login("monitor", "monitor-secret"));
        List<String> acls =
                Invocation.runwatch("check", "--acls").out().lines().skip(1).toList();
        grant(acls.subList(0, acls.size() - 3));
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(Invocation.runwatch("check", "--config", plain, "--create")
                                .out())
                        .contains(
                                "runwatch-tallies-repartition: this user may not Delete",
                                "group runwatch: this user may not Read",
                                "runwatch-*: this user may not Write",
                                "Failures: 3"));
        grant(acls);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(
                                Invocation.runwatch("check", "--config", plain).out())
                        .contains("OK    ACLs", "Failures: 0"));
        Path config = config(login("monitor", "${env:KAFKA_PASSWORD}"));
        Map<String, String> environment = Map.of("KAFKA_PASSWORD", "monitor-secret");

        try (Program monitor = Program.runwatch(folder, environment, "serve", "--config", config, "--port", 0)) {
            run.assertRaisedBy(monitor, admin, RawTopics.wire(cluster.registryUrl()), "runwatch-alerts");

            assertThat(monitor.out() + monitor.err()).doesNotContain("monitor-secret", SelfSigned.PASSWORD);
        }
    }

    @Test
    void aWrongPasswordEndsTheMonitorWithOneLine() throws Exception {
        Path config = config(login("admin", "not-the-secret"));

        Program monitor =
                Program.runwatch(folder, Map.of(), "serve", "--config", config, "--port", 0, "--data-dir", "d");

        assertThat(monitor.finish()).isEqualTo(1);
        assertThat((monitor.out() + monitor.err()).lines())
                .singleElement()
                .asString()
                .startsWith("runwatch: the Kafka broker at " + cluster.bootstrapServers() + " refused the login")
                .doesNotContain("not-the-secret");
    }

    @Test
    void aReplayNeedsNoRightButToReadItsTopics() throws Exception {
        Path config = config(login("reader", "reader-secret"));
        Object[] replay = {"replay", "--config", config, "--out", folder.resolve("read")};
        assertThat(Invocation.runwatch(replay).err())
                .startsWith("runwatch: not authorised to describe account-events")
                .hasLineCount(1);

        try (Admin client = Admin.create(admin.adminConfig())) {
            AclBinding mayRead = new AclBinding(
                    new ResourcePattern(ResourceType.TOPIC, "account-events", PatternType.LITERAL),
                    new AccessControlEntry("User:reader", "*", AclOperation.READ, AclPermissionType.ALLOW));
            client.createAcls(List.of(mayRead)).all().get();
        }

        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> SimulatedRun.succeed(replay));
        SimulatedRun.assertSameResults(folder.resolve("read"), run.replayed());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            security.protocol       | SASL_PLAINTEXT                             | requires TLS
            security.protocol       | SSL                                        | speaks security.protocol SSL
            sasl.mechanism          | SCRAM-SHA-512                              | sasl.mechanism suits the login module
            sasl.jaas.config        | Module required password=admin-secret oops | sasl.jaas.config is missing or malformed
            ssl.truststore.password | wrong-secret                               | Failed to load SSL keystore
            ssl.truststore.location |                                            | TLS with the Kafka broker
            """)
    void eachMistakeInTheSettingsIsNamed(String name, String value, String cause) {
        Map<String, String> settings = new HashMap<>(admin.settings());
        if (value == null) {
            settings.keySet().removeIf(key -> key.startsWith("ssl."));
        } else {
            settings.put(name, value);
        }
        if (cause.matches("speaks.*|.*suits.*")) {
            settings.put("default.api.timeout.ms", "1000");
        }

        assertThatThrownBy(new KafkaAccess(cluster.bootstrapServers(), settings)::check)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContainingAny("-secret", "\n");
    }

    /** Does what these lines of kafka-acls would. */
    private static void grant(List<String> commands) {
        List<AclBinding> bindings = new ArrayList<>();
        for (String command : commands) {
            String[] words = command.replaceAll(".*PRINCIPAL\" --", "").split(" ", -1);
            ResourcePattern resource = new ResourcePattern(
                    ResourceType.fromString(words[0].replace('-', '_')),
                    words[1],
                    PatternType.fromString(words[3].toUpperCase(Locale.ROOT)));
            for (int i = 5; i < words.length; i += 2) {
                bindings.add(new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:monitor",
                                "*",
                                AclOperation.fromString(words[i].replace("Configs", "_Configs")),
                                AclPermissionType.ALLOW)));
            }
        }
        try (Admin client = Admin.create(admin.adminConfig())) {
            KafkaAccess.get(client.createAcls(bindings).all());
        }
    }

    private static Map<String, String> login(String user, String password) {
        return Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN.formatted(user, password) + ";",
                "ssl.truststore.location",
                store.toString(),
                "ssl.truststore.password",
                SelfSigned.PASSWORD);
    }

    /** A client's properties file, as Kafka's own tools take it. */
    private static Path config(Map<String, String> settings) throws IOException {
        Properties properties = new Properties();
        properties.putAll(settings);
        properties.setProperty("bootstrap.servers", cluster.bootstrapServers());
        properties.setProperty("schema.registry.url", cluster.registryUrl());
        Path file = Files.createTempFile(folder, "client", ".properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            properties.store(out, null);
        }
        return file;
    }
}
