package io.runwatch.producers.topics;

import io.runwatch.model.text.Money;
import io.runwatch.producers.mapping.Mapped;
import io.runwatch.producers.mapping.Mapper;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.statements.Defect;
import io.runwatch.producers.statements.StatementRow;
import io.runwatch.producers.statements.StatementRows;
import io.runwatch.producers.tables.StatementFormat;
import io.runwatch.producers.values.Conventions;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes events of records that each hold a whole camt, MT940, BAI2 or NACHA file. For one thread. */
final class StatementMessages {
    private static final Logger LOG = LoggerFactory.getLogger(StatementMessages.class);

    private final @Nullable Mapper mapper;
    private final List<String> columns;
    private final @Nullable String misfit;
    private final ZoneId zone;
    private final boolean readsPending;
    private final Set<StatementFormat> met = EnumSet.noneOf(StatementFormat.class);

    StatementMessages(Mapping given, ZoneId bankZone, Money money) {
        Mapping overlay = given.forStatements();
        this.mapper = overlay == null
                ? null
                : overlay.mapper(bankZone, money, Instant.now(), Conventions.perValue(Formats.UNSTATED));
        this.columns = overlay == null
                ? List.of()
                : overlay.columns().stream().map(Names::key).toList();
        this.misfit =
                overlay == null ? null : StatementRows.misfit(overlay.columns()).orElse(null);
        this.zone = given.zoneOr(bankZone);
        this.readsPending = given.readsPending();
    }

    /** In time order. A record with a defect that would refuse a file gives nothing but its rejection. */
    List<Mapped> read(StatementFormat format, byte[] value, Instant sent) {
        if (mapper == null) {
            return List.of(new Mapped.Rejected(
                    "the record holds " + format.title() + ", but the mapping is for other records"));
        }
        if (misfit != null) {
            return List.of(new Mapped.Rejected("the record " + misfit));
        }
        if (met.add(format)) {
            format.note().ifPresent(LOG::warn);
        }
        List<Mapped> all = new ArrayList<>();
        try (StatementRows rows = new StatementRows(
                format,
                new ByteArrayInputStream(value),
                new ByteArrayInputStream(value),
                false,
                zone,
                sent,
                readsPending)) {
            for (StatementRow row = rows.next(); row != null; row = rows.next()) {
                String place = "line " + row.line() + ": ";
                if (row.defect() != null) {
                    all.add(new Mapped.Rejected(place + row.defect()));
                } else if (!row.isVoid()) {
                    mapper.mapAll(row.fields(columns), "")
                            .forEach(mapped -> all.add(
                                    mapped instanceof Mapped.Rejected why
                                            ? new Mapped.Rejected(place + why.reason(), why.refused())
                                            : mapped));
                }
            }
        } catch (Defect | IOException e) {
            return List.of(new Mapped.Rejected(String.valueOf(e.getMessage())));
        }
        all.sort(Comparator.comparingLong(
                mapped -> mapped instanceof Mapped.Read read ? read.event().time() : Long.MAX_VALUE));
        return all;
    }
}
