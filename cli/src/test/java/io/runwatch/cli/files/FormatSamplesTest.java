package io.runwatch.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.cli.Invocation;
import io.runwatch.model.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Samples of the genkgo/camt, WoLpH/mt940, moov-io/bai2 and moov-io/ach projects. Several do not add up. */
class FormatSamplesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "camt/camt053.v2.multi.statement.xml, EUR, deposits, 20.00, ''",
        "camt/camt53.only-Dt-with-DtTm.xml, RON, deposits, 5442.09, ''",
        "camt/camt053.v2.five.decimals.xml, EUR, deposits, 27.05, does not add up",
        "camt/camt052.v8.xml, SEK, withdrawals, 200000.00, ''",
        "camt/camt054.v2.xml, SEK, withdrawals, 200000.00, ''",
        "mt940/february_30.sta, EUR, deposits, 1194.00, ''",
        "mt940/generic.sta, EUR, deposits, 80.00, ''",
        "mt940/mt940.sta, DEM, deposits, 84437.04, currency is",
        "mt940/mt940.sta, EUR, deposits, 4387.95, currency is",
        "mt940/mt940.sta, PLN, deposits, 50040.00, currency is",
        "mt940/mt942.sta, EUR, withdrawals, 0.42, control total of debits is 2.30",
        "bai2/sample1.txt, CAD, credits, 3200.00, ''",
        "bai2/sample2.txt, USD, credits, 309500.00, control total of credits",
        "nacha/ppd-mixedDebitCredit.ach, USD, pay, 2000000.00, ''",
        "nacha/ccd-debit.ach, USD, withdrawals, 5001.25, ''",
        "nacha/two-micro-deposits.ach, USD, credits, 1.20, ''"
    })
    void theLastDayHasTheStatementsFigures(String name, String currency, String column, String value, String defect) {
        Invocation replay = replay(Shared.file("data/formats/" + name), currency);

        List<Map<String, String>> days = ResultFile.rows(folder.resolve("bank.csv"));
        assertThat(days.get(days.size() - 1)).containsEntry(column, value);
        assertThat(replay.status()).isEqualTo(defect.isEmpty() ? 0 : 3);
        assertThat(reasons()).allMatch(reason -> reason.contains(defect));
    }

    @ParameterizedTest
    @CsvSource({"camt052.v4.xml", "camt052.v6.Amt-zero.xml"})
    void aPendingDebitOfASampleIsAnOrderOnRequest(String name) {
        Path sample = Shared.file("data/formats/camt/" + name);

        assertThat(Invocation.runwatch("inspect", sample, "--currency", "SEK", "--pending")
                        .out())
                .containsPattern("PENDING +200000.00 +2007-10-18T00:00:00Z +ACSR160614165200001");
        assertThat(Invocation.runwatch("inspect", sample, "--currency", "SEK").out())
                .doesNotContain("PENDING");
    }

    @Test
    void everySampleIsReadButForItsOwnDefects() throws IOException {
        try (Stream<Path> files = Files.walk(Shared.file("data/formats"))) {
            List<Path> samples = files.filter(file -> file.toString().matches(".*\\.(xml|sta|txt|ach)"))
                    .toList();

            assertThat(samples).isNotEmpty().allSatisfy(sample -> {
                assertThat(replay(sample, "EUR").status()).isIn(0, 3);
                assertThat(reasons())
                        .allMatch(reason ->
                                reason.matches("currency is .*|the statement does not add up.*|the control .*"));
            });
        }
    }

    private Invocation replay(Path file, String currency) {
        return Invocation.runwatch("replay", file, "--currency", currency, "--out", folder);
    }

    private List<String> reasons() {
        return ResultFile.rows(folder.resolve("rejected.csv")).stream()
                .map(row -> row.get("reason"))
                .toList();
    }
}
