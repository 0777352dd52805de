// The live page. It asks for the status every two seconds, and for the rest only when that has changed.

const REFRESH_MILLIS = 2000;
const PATIENCE_MILLIS = 8000;

const showIntradayCharts = chartGrid(byId("intraday-charts"));

/** What each part was last drawn from. */
const drawn = new Map();
let latest = null;
let days = null;
let answeredAt = Date.now();

async function get(route) {
  const reply = await fetch(`api/v1/${route}`, { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
  const body = await reply.json();
  if (!reply.ok) throw Object.assign(new Error(body.error), { isAnswer: true });
  return body;
}

/** Redraws a part only when its source has changed, so that text can be selected and read in peace. */
async function whenChanged(part, source, draw) {
  const text = JSON.stringify(source);
  if (drawn.get(part) !== text) {
    await draw();
    drawn.set(part, text);
  }
}

function noticeOn(status) {
  switch (status.freshness) {
    case "silent":
      return `Out of date: the monitor has been silent for ${span(status.status_age_seconds)}.`;
    case "stale":
      return `Out of date: no event has arrived for ${span(status.feed_age_seconds)}.`;
    case "lagging":
      return `Out of date: the monitor is ${span(status.lag_seconds)} behind the clock.`;
    case "history":
      return `Showing the past, ${span(status.lag_seconds)} ago.${status.paging ? "" : " These alerts page no one."}`;
    default:
      return null;
  }
}

function summaryOf(status, isOutOfDate) {
  if (status.firing.length > 0) {
    const critical = status.firing.filter((alert) => alert.severity === "critical").length;
    const count = `${counted(status.firing.length, "alert")} firing${critical > 0 ? `, ${critical} critical` : ""}.`;
    const isAboutRun = status.firing.some((alert) => alert.kind === "RUN");
    if (isAboutRun || status.run_probability == null) return count;
    return `${count} The run probability ${isOutOfDate ? "was last" : "is"} ${chance(status.run_probability)}.`;
  }
  if (isOutOfDate) return "No alert was firing when the figures below were last current.";
  if (status.risk.length === 0) return "Figures appear as soon as account events arrive.";
  if (status.risk[0].status === "blind") return "Too little of the bank's deposits can be judged.";
  if (status.run_probability == null) return "There is no run probability until the bank's usual days are known.";
  const unjudged = status.risk.filter((risk) => risk.status !== "ok").length;
  return `No alert is firing.${unjudged > 0 ? ` ${counted(unjudged, "scope")} cannot be judged.` : ""}`;
}

function showState(status, notice, isOutOfDate) {
  const isUnvouched = isOutOfDate && status.firing.length === 0;
  const headline = isUnvouched ? "No fresh figures" : status.headline;
  showVerdict(isUnvouched ? "unknown" : status.level, headline, summaryOf(status, isOutOfDate));
  showNotice(notice, isOutOfDate);
  document.body.classList.toggle("out-of-date", isOutOfDate);
  document.title = `${headline} · Runwatch`;
  const live = status.freshness === "live" && !isOutOfDate ? "Live · " : "";
  setText("as-of", status.as_of ? `${live}${fullTime(clockFace(status.as_of))} ${status.zone}` : "");
}

function showIntraday(trail, status) {
  byId("intraday").hidden = trail.times.length < 2;
  if (trail.times.length < 2) return;
  // One offset for all, so that time keeps rising through a change of the clocks.
  const offset = clockFace(trail.times.at(-1)) - Date.parse(trail.times.at(-1)) / 1000;
  const shared = { times: trail.times.map((time) => Date.parse(time) / 1000 + offset), isIntraday: true };
  const scopes = status.risk.map((risk) => risk.scope);
  showIntradayCharts([
    {
      title: "Run probability",
      caption: "Judged from the leavers so far each day.",
      lines: linesByScope(trail.run_probability, scopes, byId("scope").value),
      ...probabilityChart(status.thresholds.run),
      ...shared,
    },
    withDoubt(trail.cash_caveat, 2, {
      title: "Reserves and net outflow",
      caption: `In ${status.currency}. Net outflow starts again at each midnight.`,
      lines: [
        { name: "Reserves", values: trail.reserves, ...nthLine(0) },
        { name: "Net outflow", values: trail.net_outflow, ...nthLine(1) },
        ...unlessZero({ name: "Pending", values: trail.pending, ...nthLine(3) }),
      ],
      format: compact,
      ...shared,
    }),
  ]);
}

const historyNote = (alert) => (alert.live ? null : " · from history, paged no one");

async function showFigures(status) {
  await whenChanged("incidents", status.incidents, () => showIncidents(status.incidents));
  await whenChanged("undelivered", status.undelivered, () => showUndelivered(status.undelivered));
  await whenChanged("risk", status.risk, () => {
    showCaveat(status.cash_caveat && `Cash figures are unknown, or at best bounds. ${status.cash_caveat}`);
    showTiles(byId("tiles"), status, "today");
    showScopes(status);
  });
  await whenChanged("plan", [status.as_of, status.funding, status.firing, status.risk[0]], () =>
    showPlan(status, "Funding plan"),
  );
  await whenChanged("firing", status.firing, () => {
    byId("alerts").hidden = status.firing.length === 0;
    showAlerts(byId("firing"), status.firing, 3, historyNote);
  });
  if (status.events) showCounts(status.events);
  await whenChanged("intraday", status.as_of, async () => showIntraday(await get("intraday"), status));
  await whenChanged("ahead", [status.revision, status.cash_caveat], async () => showAhead(await get("ahead"), status));
  await showClosedDays(status);
  await whenChanged("earlier", status.revision, async () => {
    const ended = (await get("incidents")).filter((incident) => incident.state === "resolved");
    showPastIncidents(ended, 2);
  });
  await whenChanged("changes", status.revision, async () => {
    const changes = await get("alerts");
    byId("past").hidden = changes.length === 0;
    showAlerts(byId("changes"), changes.reverse(), 3, historyNote);
  });
}

function showClosedDays(status) {
  const period = byId("period").value;
  return whenChanged("days", [status.revision, period], async () => {
    days = await get(`history?days=${period}`);
    showDays(days, status);
  });
}

function showFailure(failure) {
  console.error(failure);
  const silence = span((Date.now() - answeredAt) / 1000);
  const cause = failure.isAnswer ? `Runwatch says: ${failure.message}` : `no answer from Runwatch for ${silence}`;
  if (latest) return showState(latest, `Out of date: ${cause}.`, true);
  showVerdict("unknown", "No figures", `${capital(cause)}.`);
}

async function refresh() {
  try {
    latest = await get("status");
    showState(latest, noticeOn(latest), ["silent", "stale", "lagging"].includes(latest.freshness));
    await showFigures(latest);
    answeredAt = Date.now();
  } catch (failure) {
    showFailure(failure);
  }
  setTimeout(refresh, REFRESH_MILLIS);
}

byId("scope").addEventListener("change", () => showDays(days, latest));
byId("period").addEventListener("change", () => showClosedDays(latest).catch(showFailure));
refresh();
