package io.runwatch.model.incident;

import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.tally.Scope;
import java.util.Comparator;

/** An alert of an incident, as of its last firing change. */
record Member(AlertKind kind, Scope scope, Severity severity, String message) {
    static final Comparator<Member> GRAVEST_FIRST = Comparator.comparing(Member::severity)
            .reversed()
            .thenComparing(Member::kind)
            .thenComparing(Member::scope);

    boolean isSameAlertAs(Member other) {
        return kind == other.kind && scope.equals(other.scope);
    }
}
