package io.runwatch.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    @TempDir
    Path folder;

    @Test
    void showsWhatWasDetectedTheFirstEventsAndTheRejections() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), """
                Export
                Time;Account;Type;Amount;Note
                31.01.2024;A;FEE;1,50;
                15.01.2024;A;FEE;n/a;
                02.01.2024;A;PAYCHECK;2.000;
                """);

        Invocation run = Invocation.runwatch("inspect", file, "--zone", "Europe/Prague", "--currency", "EUR");

        assertThat(run.status()).isEqualTo(ExitStatus.ROWS_REJECTED);
        assertThat(run.out().replaceAll(" +", " "))
                .containsSubsequence(
                        "separated by semicolons",
                        "header line 2",
                        "not used Note",
                        "dates dmy",
                        "EUR, with a decimal comma",
                        "newest first",
                        "2 events, 1 rejected",
                        "5 2024-01-02T00:00:00+01:00 A PAYCHECK 2000.00",
                        "1 row: amount is not a number",
                        "line 4: 15.01.2024;A;FEE;n/a;");
    }

    @Test
    void aRowThatOnlyTheLedgerRejectsCountsInTheExitStatus() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), """
                event_id,time,account,type,amount
                g,2024-01-31,q,DEPOSIT,1
                g,2024-01-31,q,DEPOSIT,2
                """);

        assertThat(Invocation.runwatch("inspect", file).status()).isEqualTo(ExitStatus.ROWS_REJECTED);
    }

    @Test
    void theStarterReadsTheFileThatItWasMadeFor() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), """
                Posting Date,Acct No,Memo: text,Paid out,Paid in,Balance
                2024-01-02,7,Rent,900.00,,100.00
                2024-01-03,7,Wages,,1500.00,1600.00
                """);

        Invocation first = Invocation.runwatch("inspect", file);
        String starter = Invocation.runwatch("inspect", file, "--starter").out();
        Invocation second =
                Invocation.runwatch("inspect", file, "--mapping", Files.writeString(folder.resolve("m.yaml"), starter));

        assertThat(first.out()).contains("one is needed", starter);
        assertThat(second.status()).isEqualTo(ExitStatus.DONE);
        assertThat(second.out().replaceAll(" +", " "))
                .contains("7 WITHDRAWAL 900.00 100.00", "7 DEPOSIT 1500.00 1600.00");
    }

    @Test
    void theStarterMapsAColumnThatIsEmptyInItsSample() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"),
                "time,account,type,amount,reversal,RUNNING_BAL\n" + "2024-01-02,7,FEE,1.00,,5.00\n".repeat(20));

        assertThat(Invocation.runwatch("inspect", file, "--starter").out().lines())
                .contains("reversal: reversal", "balance: RUNNING_BAL");
    }

    @Test
    void theFlagThatAnAmbiguousFileNamesSettlesIt() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "time,account,type,amount\n01/02/2024,A,FEE,1\n");

        Invocation unsettled = Invocation.runwatch("inspect", file);

        assertThat(unsettled.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(unsettled.err()).hasLineCount(1).contains("--date-order dmy or --date-order mdy");
        assertThat(Invocation.runwatch("inspect", file, "--date-order", "dmy").out())
                .contains("2024-02-01T");
        assertThat(Invocation.runwatch("inspect", file, "--date-order", "us").err())
                .contains("expected one of dmy, mdy, ymd");
    }
}
