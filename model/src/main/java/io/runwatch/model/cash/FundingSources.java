package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.FundingSettings;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Setting;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.ReserveReading;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The sources that the settings or CAPACITY events name. A name is the same in any case. */
@Internal
public final class FundingSources {
    private final Settings settings;
    private final SortedMap<String, ReserveReading> readings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final SortedMap<String, FundingSource> sources = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    public FundingSources(Settings settings) {
        this.settings = settings;
        FundingSettings.all().stream()
                .flatMap(setting -> settings.overrides(setting).keySet().stream())
                .forEach(name -> sources.computeIfAbsent(name, this::source));
    }

    /** Takes one tick's readings, or the stored ones. */
    public void add(List<ReserveReading> more) {
        for (ReserveReading reading :
                more.stream().sorted(Comparator.comparing(ReserveReading::pool)).toList()) {
            String name = reading.pool().strip();
            long capacity =
                    readings.merge(name, reading, ReserveReading::orLater).level();
            sources.put(name, sources.computeIfAbsent(name, this::source).withCapacity(capacity));
        }
    }

    /** By name. */
    public List<FundingSource> all() {
        return List.copyOf(sources.values());
    }

    public List<ReserveReading> state() {
        return List.copyOf(readings.values());
    }

    private FundingSource source(String name) {
        return new FundingSource(
                name,
                settings.get(ModelSettings.CURRENCY).minor(term(FundingSettings.CAPACITY, name)),
                term(FundingSettings.HOURS, name),
                term(FundingSettings.LEAD, name).toMillis(),
                term(FundingSettings.COST, name),
                settings.get(ModelSettings.ZONE),
                settings.get(ModelSettings.CALENDAR));
    }

    private <T> T term(Setting<T> setting, String name) {
        SortedMap<String, T> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        own.putAll(settings.overrides(setting));
        return own.getOrDefault(name, settings.get(setting));
    }
}
