package io.runwatch.producers.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.runwatch.model.event.BadInput;
import io.runwatch.model.text.Money;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.values.AmountParser;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.Conventions;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.TimeFormat;
import io.runwatch.producers.values.TimeParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Damages good input at random. Whatever comes of it must be a value or a clear refusal; anything else is thrown. */
final class Fuzzer {
    private static final List<String> SPLINTERS = List.of(
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            " ",
            "-",
            "(",
            ")",
            ".",
            ":",
            "/",
            "0",
            "9",
            "e999",
            "99999999999999999999",
            "{",
            "}",
            "[",
            "]",
            "&a ",
            "*a",
            "!!",
            "? ",
            "---\n",
            "\\",
            "\0",
            "é",
            "٣",
            "😀",
            "T",
            "Z",
            "+",
            "~",
            "null",
            "#");
    private static final List<String> AMOUNTS =
            List.of("1234.50", "($1,234.50)", "1.234,50- USD", "1.5e3", "12,-", "5 DR");
    private static final List<String> TIMES = List.of(
            "2024-01-31T13:45:10.123+01:00",
            "31/01/24 1:05 PM",
            "Wed, 31 Jan 2024 13:45:10 GMT",
            "20240131134510",
            "1706708710.5",
            "45322.5");
    private static final String CSV = """
            Title
            time,account,type,amount,group,balance,reversal
            13/01/2024,A,FEE,"1,234.50","a ""b""
            c",-5,yes
            02/01/2024 10:00,B,deposit,$7,é,1.25,
            """;
    private static final String JSON = """
            {"time":"2024-01-02","account":1,"type":"FEE","amount":1.5,"group":{"string":"g"},"x":[[1]]}
            {"time":1706708710123,"account":"B","type":"DEPOSIT","amount":"7,50","reversal":false}
            """;
    private static final String MAPPING = """
            format: {date_order: dmy, zone: UTC, delimiter: comma, encoding: UTF-8, round: true}
            time: {first: [time, 1]}
            account: {join: [account, {constant: x}], with: "-"}
            amount: {debit: amount, credit: balance, debits: positive}
            segment: {lookup: table, key: account, value: type, from: account, default: other}
            channel: {from: type, codes: {FEE: card}}
            rules:
              - {when: {group: {matches: '^a.*b', not: [x, y]}}, direction: out, type: FEE}
              - {when: {type: {empty: true}}, skip: true}
            """;

    private final SplittableRandom random;
    private final Path folder;
    private long read;
    private long refused;

    private Fuzzer(long seed, Path folder) {
        this.random = new SplittableRandom(seed);
        this.folder = folder;
    }

    /** Takes a seed, the number of rounds and a scratch folder; prints how many inputs were read, and how many refused. */
    public static void main(String[] args) throws IOException {
        Fuzzer fuzzer = new Fuzzer(Long.parseLong(args[0]), Path.of(args[2]));
        fuzzer.run(Integer.parseInt(args[1]));
        System.out.println(fuzzer.read + " read, " + fuzzer.refused + " refused");
    }

    private void run(int rounds) throws IOException {
        List<byte[]> files = List.of(
                CSV.getBytes(UTF_8),
                CSV.replace(',', ';').getBytes(StandardCharsets.UTF_16),
                JSON.getBytes(UTF_8),
                ("{\n\"list\":[" + JSON.replace("}\n{", "},{") + "]}").getBytes(UTF_8),
                StatementTexts.CAMT.getBytes(UTF_8),
                StatementTexts.MT940.getBytes(UTF_8),
                StatementTexts.BAI2.getBytes(UTF_8),
                StatementTexts.NACHA.getBytes(UTF_8),
                Files.readAllBytes(Path.of("src/test/resources/typed/snappy.parquet")),
                Files.readAllBytes(Path.of("src/test/resources/typed/nested.parquet")),
                Files.readAllBytes(Path.of("src/test/resources/typed/postings.xlsx")),
                SavedFormsTest.gzip(CSV.getBytes(UTF_8)),
                AvroContainerTest.container("null", AvroContainerTest.paycheck(), 100),
                AvroContainerTest.container("deflate", AvroContainerTest.paycheck(), 100),
                AvroContainerTest.container("snappy", AvroContainerTest.paycheck(), 100));
        Path table = Reading.write(folder, "table", CSV);
        Conventions alone = Conventions.perValue(Formats.UNSTATED);
        AmountParser amounts = new AmountParser(Money.of("USD"), false, false, alone);
        List<TimeParser> times = Stream.of(null, TimeFormat.of("excel"), TimeFormat.of("yyyyMMddHHmmss"))
                .map(format -> Conventions.perValue(new Formats(null, null, null, null, format, null)))
                .map(conventions -> new TimeParser(ZoneId.of("America/New_York"), Reading.USD.now(), conventions))
                .toList();
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < 20; i++) {
                attempt(any(AMOUNTS).getBytes(UTF_8), bytes -> amounts.parse(new String(bytes, UTF_8)), BadValue.class);
                attempt(
                        any(TIMES).getBytes(UTF_8),
                        bytes -> any(times).parse(new String(bytes, UTF_8)),
                        BadValue.class);
            }
            attempt(any(files), this::readFile, BadInput.class);
            attempt(any(files), this::readFile, BadInput.class);
            attempt(
                    MAPPING.getBytes(UTF_8),
                    bytes -> Reading.rows(Reading.USD.withMapping(Reading.write(folder, "m", bytes)), table),
                    BadInput.class);
        }
    }

    /** Whatever can be sampled must also give a starter that is a valid mapping. */
    private void readFile(byte[] bytes) {
        Path file = Reading.write(folder, "events", bytes);
        String starter = StarterMapping.of(FileSample.of(file, Mapping.ownLayout(), Formats.UNSTATED));
        try {
            Mapping.parse(starter, Path.of("starter"), List.of());
        } catch (BadInput e) {
            throw new AssertionError(starter, e);
        }
        Reading.rows(Reading.USD, file);
    }

    private void attempt(byte[] good, Consumer<byte[]> parser, Class<? extends RuntimeException> refusal) {
        byte[] bytes = good;
        for (int blows = 1 + random.nextInt(3); blows > 0; blows--) {
            bytes = damage(bytes);
        }
        try {
            parser.accept(bytes);
            read++;
        } catch (RuntimeException | Error e) {
            if (!refusal.isInstance(e) || e.getMessage().lines().count() != 1) {
                throw new AssertionError("on " + HexFormat.of().formatHex(bytes), e);
            }
            refused++;
        }
    }

    private byte[] damage(byte[] bytes) {
        int from = random.nextInt(bytes.length + 1);
        int to = random.nextInt(20) == 0 ? bytes.length : Math.min(bytes.length, from + random.nextInt(3));
        ByteArrayOutputStream damaged = new ByteArrayOutputStream();
        damaged.write(bytes, 0, from);
        switch (random.nextInt(6)) {
            case 0 -> damaged.write(random.nextInt(256));
            case 1 ->
                damaged.writeBytes(any(SPLINTERS)
                        .repeat(random.nextInt(20) == 0 ? 3000 : 2)
                        .getBytes(UTF_8));
            // To Avro, a length of a gigabyte.
            case 2 -> damaged.write(HexFormat.of().parseHex("feffffff07"), 0, random.nextInt(4) == 0 ? 5 : 0);
            default -> damaged.writeBytes(any(SPLINTERS).getBytes(UTF_8));
        }
        damaged.write(bytes, to, bytes.length - to);
        return damaged.toByteArray();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
