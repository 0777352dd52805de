package io.runwatch.model.incident;

import io.runwatch.model.alert.AlertKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The alerts that an incident has had since it last opened. */
final class Members {
    private final Family family;
    private final List<Member> firing = new ArrayList<>();
    private final List<Member> resolved = new ArrayList<>();

    Members(Family family) {
        this.family = family;
    }

    /** Returns whether it is an alert of the incident's own family that it has not had. */
    boolean fire(Member member) {
        boolean isKnown = firing.removeIf(member::isSameAlertAs) || resolved.removeIf(member::isSameAlertAs);
        firing.add(member);
        return !isKnown && isOwn(member);
    }

    void resolve(Member member) {
        firing.stream().filter(member::isSameAlertAs).forEach(resolved::add);
        firing.removeIf(member::isSameAlertAs);
    }

    boolean holds(Member member) {
        return firing.stream().anyMatch(member::isSameAlertAs);
    }

    /** Those of its own family that fire, the gravest first. */
    List<Member> firing() {
        return firing.stream().filter(this::isOwn).sorted(Member.GRAVEST_FIRST).toList();
    }

    /** The same with those that have resolved. Never empty. */
    List<Member> all() {
        return Stream.concat(firing.stream(), resolved.stream())
                .filter(this::isOwn)
                .sorted(Member.GRAVEST_FIRST)
                .toList();
    }

    /** Those of other families that still fire. */
    List<Member> followers() {
        return firing.stream()
                .filter(member -> !isOwn(member))
                .sorted(Member.GRAVEST_FIRST)
                .toList();
    }

    /** The gravest that fires or, if none does, that did. */
    Member lead() {
        return Stream.concat(firing().stream(), all().stream()).findFirst().orElseThrow();
    }

    boolean hasHad(AlertKind kind) {
        return Stream.concat(firing.stream(), resolved.stream()).anyMatch(member -> member.kind() == kind);
    }

    void forgetResolved() {
        resolved.clear();
    }

    private boolean isOwn(Member member) {
        return Family.of(member.kind()) == family;
    }

    record State(List<Member> firing, List<Member> resolved) {}

    State state() {
        return new State(firing, resolved);
    }

    void restore(State state) {
        firing.addAll(state.firing);
        resolved.addAll(state.resolved);
    }
}
