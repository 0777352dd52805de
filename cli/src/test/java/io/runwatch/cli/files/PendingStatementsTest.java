package io.runwatch.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PendingStatementsTest {
    @TempDir
    Path folder;

    @Test
    void anEntryOfThreeReportsIsPendingOnceUntilItIsBooked() throws IOException {
        String report = ":20:R%1$s\n:25:A1\n:28C:1\n:34F:USD0,\n:13D:%1$s+0000\n:61:250307ED70,NTRFNONREF//B1\n-\n";
        Path file = Files.writeString(folder.resolve("made-up.sta"), """
                :20:S1
                :25:A1
                :28C:1
                :60F:C250304USD100,
                :62F:C250304USD100,
                -
                %s%s%s:20:S2
                :25:A1
                :28C:2
                :60F:C250306USD100,
                :61:2503070307D70,NTRFNONREF//B1
                :62F:C250307USD30,
                -
                """.formatted(
                report.formatted("2503051000"), report.formatted("2503051400"), report.formatted("2503061000")));

        Invocation replay = Invocation.runwatch("replay", file, "--pending", "--out", folder.resolve("out"));

        assertThat(replay.out()).contains("1 duplicate", "0 rejected");
        assertThat(ResultFile.rows(folder.resolve("out/risk.csv")))
                .filteredOn(row -> row.get("scope").equals("bank"))
                .extracting(row -> row.get("date") + " " + row.get("pending"))
                .containsExactly("2025-03-04 0.00", "2025-03-05 70.00", "2025-03-06 70.00", "2025-03-07 0.00");
    }
}
