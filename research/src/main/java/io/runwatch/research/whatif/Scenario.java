package io.runwatch.research.whatif;

import io.runwatch.model.cash.CashModel;
import io.runwatch.model.cash.CashOutlook;
import io.runwatch.model.cash.CashPaths;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.cash.RunOutflow;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.suspension.Suspension;
import io.runwatch.model.theory.RunState;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The monitor's last paths of cash, with a run on every one of them, and some shocks. Money is in minor units. */
final class Scenario {
    private final BankState bank;
    private final CashModel model;
    private final Shocks shocks;
    private final CashPaths paths;

    Scenario(BankState bank, CashModel model, Shocks shocks) {
        this.bank = bank;
        this.model = model;
        this.shocks = shocks;
        paths = draw(bank.cash().run());
    }

    long reserves() {
        return bank.reserves() + Math.round(shocks.extraReserves() / 100 * (double) bank.deposits());
    }

    boolean hasLatePay() {
        return shocks.payLateDays() > 0;
    }

    Suspension suspension() {
        return suspension(paths);
    }

    /** The chance that these reserves run out within so many days. */
    double chance(long reserves, int days) {
        long minimum = bank.money().minor(bank.settings().get(ModelSettings.RESERVES_MINIMUM));
        return paths.survival(reserves - minimum).chanceWithin(24 * days);
    }

    /** If only that scope runs. */
    long reservesNeeded(Depositors scope) {
        return suspension(draw(scope.run())).reservesNeeded();
    }

    /** Where the shocks alone, without an assumed run, put a scope in the paper's state space. */
    RunState state(Depositors scope) {
        RunState now = scope.state();
        double stressed = now.badChance() + bank.payroll().addedStress(scope.scope(), shocks.payLateDays());
        return new RunState(shocks.fear() * now.lambda(), Math.min(1, stressed), now.ratchet());
    }

    private Suspension suspension(CashPaths drawn) {
        return CashOutlook.of(bank.settings(), drawn, bank.cash().now(), reserves(), List.of())
                .suspension();
    }

    /** Late pay all comes at the close of the day after its last. */
    private CashPaths draw(RunOutflow run) {
        CashPosition cash = bank.cash();
        IntToDoubleFunction missing = days ->
                days > shocks.payLateDays() ? 0 : (double) bank.payroll().shortfall(days);
        double[] fears =
                Arrays.stream(run.fears()).map(fear -> shocks.fear() * fear).toArray();
        return model.draw(cash.withRun(new RunOutflow(1, run.baseline(), fears, run.crowds()))
                .withOrdinary(
                        cash.ordinary().delaying(day -> missing.applyAsDouble(day + 1) - missing.applyAsDouble(day))));
    }
}
