package io.runwatch.producers.tables;

import io.runwatch.model.Internal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats that are read with no mapping, each known by its start. */
@Internal
public enum StatementFormat {
    CAMT("ISO 20022 camt statements", "(?s)\\A<.*(BkToCstmr|camt\\.05[234])"),
    MT940(
            "MT940 or MT942 statements",
            "(?sm)\\A(?!.{0,60}\\{2:[IO](?!94[02]|950))(?=.*(^|\\{4:):20:)(?=.*^:25P?:).*^:(60[FM]|34F|13D?|61):"),
    BAI2("BAI2 statements", "(?s)\\A01,[^,]*,[^,]*,\\d{6},\\d*,.*\\R(02|99),"),
    NACHA("NACHA entries", "\\A1[\\d ]{2}.{20}\\d{6}.{5}094");

    private static final int HEAD = 4096;

    private final String title;
    private final Pattern start;

    StatementFormat(String title, String start) {
        this.title = title;
        this.start = Pattern.compile(start);
    }

    /** The format of text that starts so, if it is one of these. */
    public static @Nullable StatementFormat of(String head) {
        String text = (head.startsWith("\uFEFF") ? head.substring(1) : head).stripLeading();
        return Arrays.stream(values())
                .filter(format -> format.start.matcher(text).find())
                .findFirst()
                .orElse(null);
    }

    public static @Nullable StatementFormat of(byte[] bytes) {
        return of(new String(bytes, 0, Math.min(HEAD, bytes.length), StandardCharsets.UTF_8));
    }

    public String title() {
        return title;
    }

    /** What a reader of the results must know. */
    public Optional<String> note() {
        return this == NACHA
                ? Optional.of("A NACHA file holds only part of an account's postings, and no balance. Without the rest,"
                        + " deposits, stress and drains are wrong.")
                : Optional.empty();
    }
}
