// Incidents and their timelines, for the console and the report.

const CHANGES = {
  opened: "Opened",
  escalated: "Escalated",
  updated: "Updated",
  eased: "Eased",
  reminder: "Reminded",
  acknowledged: "Acknowledged",
  expected: "Marked as expected",
  ended: "Ended",
};

const levelOfChange = (change) => (change.state === "resolved" ? "calm" : change.severity);

function timelineItem(change) {
  const level = levelOfChange(change);
  const heading = element(
    "p",
    "heading",
    element("span", `graded ${level}`, mark(level), CHANGES[change.change] ?? change.change),
    change.name == null ? null : element("span", "", "by ", element("bdi", "", change.name)),
    element("span", "caption", fullTime(clockFace(change.time))),
  );
  const text = change.name == null ? change.summary : change.note;
  return element("li", "", heading, text ? element("p", "lines", text) : null);
}

function standingOf(incident) {
  const act = incident.timeline.findLast((change) => change.name != null);
  if (incident.state === "resolved" || incident.state === "firing") {
    return incident.state === "resolved" ? "Ended" : "Not acknowledged";
  }
  return element("span", "", `${CHANGES[incident.state]} by `, element("bdi", "", act?.name ?? "someone"));
}

/** What is still unfolded, by id, so that a refresh folds nothing. */
const unfolded = new Map();

/** How far each timeline is scrolled, likewise. */
const scrolled = new Map();

function incidentCard(incident, isLeading, buttons = []) {
  const level = levelOfChange(incident);
  const [first, ...rest] = incident.summary.split("\n");
  const timeline = element(
    "details",
    "",
    element("summary", "", `Timeline: ${counted(incident.timeline.length, "change")}, with the figures as they then stood`),
    element("ol", "alerts timeline", ...incident.timeline.toReversed().map(timelineItem)),
  );
  timeline.open = unfolded.get(incident.id) ?? isLeading;
  timeline.firstChild.addEventListener("click", () => unfolded.set(incident.id, !timeline.open));
  const list = timeline.lastChild;
  list.addEventListener("scroll", () => scrolled.set(incident.id, list.scrollTop));
  queueMicrotask(() => (list.scrollTop = scrolled.get(incident.id) ?? 0));
  const card = element(
    "article",
    `card incident ${level}`,
    element(
      "p",
      "heading",
      element("span", "graded", mark(level), incident.severity),
      element("b", "", standingOf(incident)),
      element("span", "caption", `${incident.id} · ${fullTime(clockFace(incident.time))}`),
    ),
    element("p", "lead", first),
    element("p", "", rest.join(" ")),
    buttons.length > 0 ? element("p", "buttons", ...buttons) : null,
    timeline,
  );
  card.dataset.id = incident.id;
  return card;
}

function showPastIncidents(incidents, few) {
  byId("earlier").hidden = incidents.length === 0;
  const cards = (shown) => element("div", "stack", ...shown.map((incident) => incidentCard(incident, false)));
  showSome(byId("earlier-incidents"), incidents, few, cards);
}
