package io.runwatch.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String KIND = """
            {"type": "enum", "name": "Kind", "symbols": ["A"]}""";
    private static final String POSTING = """
            {"type": "record", "name": "Posting", "fields": [{"name": "kind", "type": "Kind"}]}""";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private RegistryServer server;

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        server = new RegistryServer(folder.resolve("schemas.json"), 0);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void oneSchemaHasOneIdHoweverItIsLaidOutAndKeepsItAcrossARestart() throws Exception {
        JsonNode first = post("/subjects/a%2Fb/versions", Map.of("schema", KIND));
        assertThat(post("/subjects/c/versions", Map.of("schema", KIND.replace(" ", "")))
                        .get("id")
                        .asInt())
                .isEqualTo(1);
        stop();
        start();

        assertThat(get("/subjects").toString()).isEqualTo("[\"a/b\",\"c\"]");
        assertThat(get("/subjects/a%2Fb/versions").toString()).isEqualTo("[1]");
        assertThat(get("/subjects/a%2Fb/versions/latest")).isEqualTo(first);
        assertThat(post("/subjects/a%2Fb", Map.of("schema", KIND))).isEqualTo(first);
        assertThat(get("/schemas/guids/" + first.get("guid").asText())).isEqualTo(get("/schemas/ids/1"));
        assertThat(post("/subjects/c/versions", Map.of("schema", "\"int\""))
                        .get("id")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aReferenceMustBeRegisteredFirstAndIsKept() throws Exception {
        var references = List.of(Map.of("name", "Kind", "subject", "kind", "version", 1));
        Map<String, Object> posting = Map.of("schema", POSTING, "references", references);
        assertThat(post("/subjects/p/versions", posting).get("error_code").asInt())
                .isEqualTo(42201);

        post("/subjects/kind/versions", Map.of("schema", KIND));
        post("/subjects/p/versions", posting);

        assertThat(get("/schemas/ids/2").get("references")).isEqualTo(JSON.valueToTree(references));
    }

    @ParameterizedTest
    @CsvSource({
        "/schemas/ids/2, 40403",
        "/schemas/guids/x, 40403",
        "/subjects/x/versions, 40401",
        "/subjects/kind/versions/2, 40402",
        "/subjects/*, 404",
        "/associations/resources/-/t, 404"
    })
    void whatIsMissingHasConfluentsErrorCode(String path, int code) throws Exception {
        post("/subjects/kind/versions", Map.of("schema", KIND));

        assertThat(get(path).get("error_code").asInt()).isEqualTo(code);
    }

    @Test
    void anInvalidSchemaAndAFormPostAreRefused() throws Exception {
        HttpRequest.Builder form = request("/subjects/p/versions")
                .header("Content-Type", "text/plain")
                .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(Map.of("schema", KIND))));

        assertThat(send(form).get("error_code").asInt()).isEqualTo(415);
        assertThat(post("/subjects/p/versions", Map.of("schema", POSTING))
                        .get("error_code")
                        .asInt())
                .isEqualTo(42201);
        assertThat(get("/subjects")).isEmpty();
    }

    private JsonNode get(String path) throws Exception {
        return send(request(path));
    }

    private JsonNode post(String path, Map<String, Object> body) throws Exception {
        return send(request(path)
                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body))));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path));
    }

    private JsonNode send(HttpRequest.Builder request) throws Exception {
        return JSON.readTree(
                http.send(request.build(), HttpResponse.BodyHandlers.ofString()).body());
    }
}
