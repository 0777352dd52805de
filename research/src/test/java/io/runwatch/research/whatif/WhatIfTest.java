package io.runwatch.research.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.runwatch.model.event.BadInput;
import io.runwatch.research.Csv;
import io.runwatch.research.report.ReportFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bank of 10,000 accounts of 1,000.00, with 8% in reserves and 50,000.00 of pay a day, on a Friday and a Saturday. */
class WhatIfTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeReplay() throws IOException {
        Files.writeString(folder.resolve("summary.json"), """
                {"settings": {"currency": "USD", "port": "8080"}}
                """);
        Files.writeString(folder.resolve("risk.csv"), """
                date,scope,status,run_probability,suspension_7d,reserves,reserves_assumed,accounts,deposits,\
                baseline_trials,baseline_drain_rate,fear,mean_drain,stressed_share,loss_aversion_index
                2025-03-07,bank,ok,0.001,0,800000.00,true,10000,10000000.00,4000,0.005,1,1000.00,0.1,2.25
                2025-03-08,bank,ok,0.001,0,800000.00,true,10000,10000000.00,10,0.005,1,1000.00,0.1,2.25
                """);
        Files.writeString(folder.resolve("cells.csv"), """
                date,segment,group,accounts,deposits,pay,credits,stressed,sigma
                2025-01-01,hourly,all,10000,10000000.00,99999999.00,0.00,1000,
                2025-03-07,hourly,all,10000,10000000.00,100000.00,0.00,1000,0.01
                2025-03-08,hourly,all,10000,10000000.00,0.00,0.00,1000,0.01
                """);
        Files.writeString(
                folder.resolve("exposure.csv"), "date,scope,status,beta2,beta2_low\n2025-03-08,bank,ok,2,-1\n");
    }

    @Test
    void shocksRaiseTheChanceOfSuspensionAndReservesLowerIt() {
        Csv answers = answers(new Shocks(7, 3, 2));

        assertThat(Stream.of("more_reserves", "as_it_stands", "late_pay", "more_fear", "late_pay_and_fear")
                        .mapToDouble(name -> week(answers, name)))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(answers.where("scenario", "more_reserves").text("reserves")).isEqualTo("1000000.00");
    }

    @Test
    void inMidRunALittleCashChangesLittleAndLessCashIsWorse() throws IOException {
        edit("risk.csv", "ok,0.001", "ok,0.99");
        edit("risk.csv", ",1,1000.00", ",5,2000.00");
        Csv little = answers(new Shocks(30, 1, 0.01));
        double standing = week(little, "as_it_stands");

        assertThat(standing).isBetween(0.1, 0.9);
        assertThat(week(little, "more_reserves")).isBetween(standing - 0.01, standing);
        assertThat(week(little, "late_pay")).isGreaterThan(standing + 0.05);
        assertThat(week(answers(new Shocks(0, 1, -2)), "more_reserves")).isGreaterThan(standing + 0.05);
    }

    @Test
    void theDrainsOfACalmDayDoNotChangeTheAnswer() throws IOException {
        Csv before = answers(new Shocks(7, 3, 2));
        edit("risk.csv", ",1,1000.00", ",1.4,35.00");

        assertThat(answers(new Shocks(7, 3, 2))).isEqualTo(before);
    }

    @Test
    void aWeekWithoutPayNeedsAWeeksPayMoreInReserves() {
        assertThat(extraNeedOfLatePay()).isEqualTo(7 * 50_000);
    }

    @Test
    void aClearlyPositiveBeta2AddsTheOutflowOfTheNewlyStressed() throws IOException {
        edit("exposure.csv", "-1", "1");

        // Nine accounts in ten can become stressed, a fourteenth of them a day: (0 + 1 + ... + 6)/14 = 1.5.
        assertThat(extraNeedOfLatePay()).isEqualTo(7 * 50_000 + 2 * 0.01 * 0.9 * 10_000_000 * 1.5, within(0.01));
        assertThat(Csv.read(folder.resolve("what-if-scopes.csv"))
                        .where("scenario", "late_pay")
                        .number("stressed_share"))
                .isCloseTo(0.1 + 0.9 / 2, within(1e-12));
    }

    @Test
    void theReservesNeededAreEnough() {
        double needed = answers(new Shocks(0, 1, 0)).number("reserves_needed");

        Csv toppedUp = answers(new Shocks(0, 1, (needed - 800_000) / 100_000)).where("scenario", "more_reserves");

        assertThat(toppedUp.number("suspension_7d")).isLessThanOrEqualTo(0.01);
    }

    @ParameterizedTest
    @CsvSource({
        "risk.csv, ',ok,', ',warming_up,', warming_up on 2025-03-08",
        "risk.csv, 4000, many, line 2: baseline_trials",
        "risk.csv, stressed_share, other, no column stressed_share",
        "cells.csv, 2025-01-01, 2026-01-01, order of date",
        "summary.json, '{', '<', is not JSON"
    })
    void aFolderThatCannotBeUsedIsRefusedWithTheCause(String file, String good, String bad, String cause)
            throws IOException {
        edit(file, good, bad);

        assertThatThrownBy(() -> answers(new Shocks(7, 3, 2)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }

    private static double week(Csv answers, String scenario) {
        return answers.where("scenario", scenario).number("suspension_7d");
    }

    private double extraNeedOfLatePay() {
        Csv answers = answers(new Shocks(7, 1, 0));
        return answers.where("scenario", "late_pay").number("reserves_needed") - answers.number("reserves_needed");
    }

    private void edit(String file, String good, String bad) throws IOException {
        Files.writeString(
                folder.resolve(file), Files.readString(folder.resolve(file)).replace(good, bad));
    }

    private Csv answers(Shocks shocks) {
        new WhatIf(folder, shocks).writeTo(new ReportFolder(folder));
        return Csv.read(folder.resolve("what-if.csv"));
    }
}
