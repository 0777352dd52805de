package io.runwatch.cli.live;

import io.runwatch.app.fixture.TestBank;
import io.runwatch.cli.interop.Program;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code runwatch serve} process. */
record Instance(Program program) {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    static HttpResponse<String> get(URI address, String path) {
        try {
            return HTTP.send(
                    HttpRequest.newBuilder(address.resolve(path)).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** What it printed after a label such as {@code Console:}. */
    String announced(String label) {
        Pattern line = Pattern.compile(label + " +([^\\s,]+)[\\s,]");
        return TestBank.eventually()
                .until(
                        () -> {
                            program.requireAlive();
                            Matcher found = line.matcher(program.out());
                            return found.find() ? found.group(1) : "";
                        },
                        text -> !text.isEmpty());
    }

    HttpResponse<String> get(String path) {
        return get(URI.create(announced("Console:")), path);
    }

    Instance awaitReady() {
        TestBank.eventually().until(() -> get("/health/ready").statusCode() == 200);
        return this;
    }

    boolean servesGauges() {
        return get("/metrics").body().contains("runwatch_run_probability{");
    }
}
