package io.runwatch.model.ledger;

import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.text.Money;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The thresholds that say where one account stands. Money is in minor units. */
final class AccountRules {
    private static final int MOST_CHANNELS = 1000;

    private final long minimumBalance;
    private final double drawnDownShare;
    private final long insuredLimit;
    private final List<String> digitalChannels;

    /** Whether each of those met lately is digital. */
    private final Map<String, Boolean> channels = new HashMap<>();

    AccountRules(Settings settings) {
        Money money = settings.get(ModelSettings.CURRENCY);
        minimumBalance = money.minor(settings.get(ModelSettings.MINIMUM_BALANCE));
        drawnDownShare = settings.get(ModelSettings.DRAWN_DOWN_SHARE);
        insuredLimit = money.minor(settings.get(ModelSettings.INSURED_LIMIT));
        digitalChannels = settings.get(ModelSettings.DIGITAL_CHANNELS);
    }

    /** The {@link States} that a balance puts an open account in. */
    int statesOf(long balance, long lastPaycheck) {
        int states = States.OPEN;
        states |= balance < 0 ? States.OVERDRAWN : 0;
        states |= balance < minimumBalance ? States.BELOW_MINIMUM : 0;
        states |= lastPaycheck > 0 && !DepositorRules.reaches(balance, drawnDownShare, lastPaycheck)
                ? States.DRAWN_DOWN
                : 0;
        return states | (balance > insuredLimit ? States.UNINSURED : 0);
    }

    boolean isDigital(String channel) {
        Boolean isDigital = channels.get(channel);
        if (isDigital == null) {
            if (channels.size() == MOST_CHANNELS) {
                channels.clear();
            }
            isDigital = digitalChannels.stream().anyMatch(channel::equalsIgnoreCase);
            channels.put(channel, isDigital);
        }
        return isDigital;
    }
}
