// The page of a replay, drawn once from the data that it holds.

const replay = JSON.parse(byId("data").textContent);

/** The day and scope at which a column is most extreme: highest for a sign of 1, lowest for −1. */
function extreme(scopes, name, sign) {
  let found = null;
  for (const scope of scopes) {
    replay.history.scopes[scope]?.[name]?.forEach((value, day) => {
      if (value != null && (!found || sign * value > sign * found.value)) {
        found = { value, scope, day: fullDay(clockFace(replay.history.dates[day])) };
      }
    });
  }
  return found;
}

function showOutcome(peak) {
  const fired = replay.alerts.filter((alert) => alert.state === "firing");
  const runs = fired.filter((alert) => alert.kind === "RUN");
  const episodes = counted(new Set(fired.map((alert) => alert.id)).size, "alert");
  const days = counted(replay.history.dates.length, "day");
  const atEnd = `${whole(replay.status.firing.length)} still firing at the end`;
  const summary = fired.length > 0 ? `${episodes} in ${days}, ${atEnd}.` : `No alert fired in ${days}.`;
  const isCritical = (alerts) => alerts.some((alert) => alert.severity === "critical");
  const level = isCritical(fired) ? "critical" : "warning";
  if (runs.length > 0) {
    const first = fullTime(clockFace(runs[0].time));
    showVerdict(level, `${isCritical(runs) ? "Run" : "Possible run"} first detected on ${first}`, summary);
  } else if (replay.history.dates.length === 0) {
    showVerdict("unknown", "No day to report", "No event was accepted in the period.");
  } else if (peak && levelOf(peak.value, replay.status.thresholds.run)) {
    // Its alert fired before the first day reported.
    showVerdict(levelOf(peak.value, replay.status.thresholds.run), "A run was suspected from the start", summary);
  } else if (replay.days.blind > 0) {
    showVerdict("unknown", `A run could not be judged on ${counted(replay.days.blind, "day")}`, summary);
  } else if (!replay.days.ok) {
    showVerdict(fired.length > 0 ? level : "unknown", "Too little history to judge a run", summary);
  } else if (fired.length > 0) {
    showVerdict(level, "No run detected, but other alerts fired", summary);
  } else {
    const judged = replay.days.ok < replay.history.dates.length ? ` ${whole(replay.days.ok)} of them could be judged.` : "";
    showVerdict("calm", "No run detected", summary + judged);
  }
}

function showExtremes(peak) {
  const { currency, thresholds, risk } = replay.status;
  const suspension = extreme(["bank"], "suspension_7d", 1);
  const reserves = extreme(["bank"], "reserves", -1);
  const outflow = extreme(["bank"], "net_outflow", 1);
  const bound = replay.history.cash_caveat.some(Boolean) && BOUND;
  byId("tiles").replaceChildren(
    tile(
      "Highest run probability",
      gradedRun(peak?.value, peak?.scope, { thresholds, firing: replay.alerts }),
      peak ? `${scopeName(peak.scope)}, ${peak.day}` : "No figure",
    ),
    tile(
      "Highest chance reserves run out",
      gradedChance(suspension?.value, thresholds.suspension),
      suspension ? sentences(`Within 7 days of ${suspension.day}.`, bound) : "No figure",
    ),
    tile(
      `Lowest reserves${risk[0]?.reserves_assumed ? " (assumed)" : ""}`,
      amount(currency, reserves?.value),
      reserves && sentences(`${reserves.day}.`, bound),
    ),
    tile("Largest net outflow", amount(currency, outflow?.value), outflow && sentences(`${outflow.day}.`, bound)),
  );
}

function showDoubts({ dates, cash_caveat: caveats }) {
  const last = caveats.findLastIndex(Boolean);
  if (last < 0) return;
  const closes = counted(caveats.filter(Boolean).length, "close");
  const day = fullDay(clockFace(dates[last]));
  showCaveat(`Cash figures are unknown, or at best bounds, at ${closes}, last on ${day}. ${caveats[last]}`);
}

function showPlans(steps, currency) {
  byId("plans").hidden = steps.length === 0;
  const time = (iso) => (iso == null ? NO_FIGURE : dayAndTime(clockFace(iso)));
  const columns = [
    ["Close", (step) => fullDay(clockFace(step.date))],
    ["Source", (step) => element("bdi", "source", step.source)],
    [currency, (step) => `${compact(step.amount)}${step.cash_caveat ? ", only a bound" : ""}`],
    ["Order by", (step) => time(step.order_by)],
    ["Needed by", (step) => time(step.needed_by)],
  ];
  showSome(byId("plan-steps"), steps, 8, (shown) => plainTable(columns, shown));
}

function showScores(scores) {
  byId("held").hidden = scores.length === 0;
  const columns = [
    ["Within", (score) => counted(score.horizon_days, "day")],
    ["Made", (score) => whole(score.forecasts)],
    ["Under 5%", (score) => shareOf(score.below_p05)],
    ["Over 95%", (score) => shareOf(score.above_p95)],
    ["Over 99%", (score) => shareOf(score.above_p99)],
    ["Loss", (score) => decimal(score.loss_ratio)],
  ];
  byId("scores").replaceChildren(plainTable(columns, scores));
}

function showReplay() {
  const { status, history, alerts, events } = replay;
  const peak = extreme(Object.keys(history.scopes), "peak_run_probability", 1);
  showOutcome(peak);
  showCounts(events);
  showNotice(events.rejected > 0 ? `${counted(events.rejected, "row")} rejected and left out: see rejected.csv.` : null, false);
  if (history.dates.length === 0) return;
  const [first, last] = [history.dates[0], history.dates.at(-1)].map((date) => fullDay(clockFace(date)));
  setText("as-of", `${first} to ${last}, ${status.zone}`);
  showDoubts(history);
  showPlan(status, `Funding plan at the close of ${last}`);
  showPlans(replay.funding, status.currency);
  showExtremes(peak);
  showTiles(byId("last-tiles"), status, "that day");
  showScopes(status);
  showAhead(replay.ahead, status);
  showScores(replay.held);
  showPastIncidents(replay.incidents, 3);
  byId("past").hidden = alerts.length === 0;
  showAlerts(byId("changes"), alerts, 10);
  byId("period").selectedIndex = byId("period").options.length - 1;
  showDays(history, status);
  byId("days").addEventListener("change", () => showDays(history, status));
}

showReplay();
