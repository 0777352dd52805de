// The parts that the console and the report share.

/** Each level has a shape of its own, so that none is told by colour alone. */
const MARKS = {
  calm: "M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20zM7 12.5l3.5 3.5L17 9",
  unknown: "M3 3h18v18H3zM9.2 9.5a2.8 2.8 0 1 1 4 2.5c-.8.4-1.2.9-1.2 1.7M12 17v.1",
  warning: "M12 2.5L22.5 21h-21zM12 9.5v5M12 17.7v.1",
  critical: "M8 2h8l6 6v8l-6 6H8l-6-6V8zM12 7v6M12 16.7v.1",
};

const KINDS = {
  RUN: "Run",
  SUSPENSION: "Reserves",
  PAY_DELAY: "Late pay",
  OUTFLOW: "Outflow",
  EXPOSURE: "Exposure",
  LCR: "LCR run-off",
  FEED: "Feed",
};

const mark = (level) =>
  drawing("svg", { class: "mark", viewBox: "0 0 24 24", "aria-hidden": true }, drawing("path", { d: MARKS[level] }));

function levelOf(probability, thresholds) {
  if (probability >= thresholds.critical) return "critical";
  return probability >= thresholds.warning ? "warning" : null;
}

/** A probability, with the mark of the threshold that it has reached. */
function gradedChance(probability, thresholds) {
  const level = levelOf(probability, thresholds);
  return element("span", level && `graded ${level}`, level && mark(level), chance(probability));
}

/** A run probability is marked as critical only where its alert is, since that also takes money. */
function gradedRun(probability, scope, status) {
  const isCritical = status.firing.some(
    (alert) => alert.kind === "RUN" && alert.scope === scope && alert.severity === "critical",
  );
  const { warning } = status.thresholds.run;
  return gradedChance(probability, { warning, critical: isCritical ? warning : Infinity });
}

/** Leaves the same text alone, so that a screen reader announces only changes. */
function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function showVerdict(level, headline, summary) {
  byId("verdict").className = level;
  byId("verdict-mark").setAttribute("d", MARKS[level]);
  setText("headline", headline);
  setText("summary", summary);
}

function showNotice(text, isGrave) {
  byId("notice").hidden = !text;
  byId("notice").classList.toggle("grave", isGrave);
  setText("notice", text ?? "");
}

const tile = (name, value, note) =>
  element("div", "card tile", element("h2", "", name), element("p", "value", value), element("p", "caption", note));

const amount = (currency, sum) => element("span", "", element("small", "", `${currency} `), compact(sum));

function showCounts(events) {
  const { accepted, duplicates, rejected, late } = events;
  const parts = [`${whole(accepted)} accepted`, `${whole(late)} of them late`, `${whole(duplicates)} repeated`];
  setText("counts", `Events: ${parts.join(", ")}, ${whole(rejected)} rejected.`);
}

/** Shows the first few items and a button for the rest. The choice outlasts a refresh, and so does the focus. */
function showSome(container, items, few, wrap) {
  const draw = () => {
    const isOpen = container.dataset.open === "true";
    const hadFocus = container.contains(document.activeElement);
    const button = element("button", "", isOpen ? "Show fewer" : `Show all ${whole(items.length)}`);
    button.addEventListener("click", () => {
      container.dataset.open = String(!isOpen);
      draw();
    });
    container.replaceChildren(wrap(isOpen ? items : items.slice(0, few)), items.length > few ? button : "");
    if (hadFocus) button.focus({ preventScroll: true });
  };
  draw();
}

function showAlerts(container, alerts, few, noteOn = () => null) {
  const item = (alert) => {
    const isResolved = alert.state === "resolved";
    const level = isResolved ? "calm" : alert.severity;
    const where = alert.scope.startsWith("group:") ? `group ${scopeName(alert.scope)}` : scopeName(alert.scope);
    const heading = element(
      "p",
      "heading",
      element("span", `graded ${level}`, mark(level), isResolved ? "resolved" : alert.severity),
      element("b", "", `${KINDS[alert.kind] ?? alert.kind}: `, element("bdi", "", where)),
      element("span", "caption", fullTime(clockFace(alert.time)), noteOn(alert)),
    );
    return element("li", "", heading, element("p", "", alert.message));
  };
  showSome(container, alerts, few, (shown) => element("ul", "alerts", ...shown.map(item)));
}

/** The day's figures by scope: the bank first, then by net outflow. */
function showScopes(status) {
  byId("leaving").hidden = status.risk.length === 0;
  setText("scopes-caption", status.cash_caveat ? `Outflows are at best bounds. ${status.cash_caveat}` : "");
  const rank = (risk) => (risk.scope === "bank" ? 1 : 0);
  const rows = [...status.risk].sort((a, b) => rank(b) - rank(a) || b.net_outflow - a.net_outflow);
  // Against the bank's own limit, so that an ordinary day has short bars.
  const scale = largest([1, rows[0]?.outflow_limit, ...rows.map((risk) => risk.net_outflow)]);
  const bar = (risk) => {
    const fill = element("i");
    fill.style.width = `${(100 * Math.max(0, risk.net_outflow)) / scale}%`;
    return element("span", "bar", fill);
  };
  const probability = (risk) =>
    risk.status === "ok"
      ? gradedRun(risk.run_probability, risk.scope, status)
      : element("span", "caption", risk.status.replaceAll("_", " "));
  const isUnknown = (risk) => status.cash_caveat && risk.net_outflow <= 0;
  const pending = rows.some((risk) => risk.pending > 0) ? [["Pending", "", (risk) => compact(risk.pending)]] : [];
  const columns = [
    ["Scope", "name", (risk) => element("bdi", "", scopeName(risk.scope))],
    ["Run probability", "", probability],
    [`Net outflow, ${status.currency}`, "", (risk) => (isUnknown(risk) ? element("span", "caption", "not known") : compact(risk.net_outflow))],
    ["", "wide bars", bar],
    ["Of deposits", "wide", (risk) => shareOf(risk.deposits > 0 && !isUnknown(risk) ? risk.net_outflow / risk.deposits : null)],
    ...pending,
    ["Forecast day", pending.length > 0 ? "wide" : "", (risk) => compact(risk.usual_net_outflow)],
    ["Core money gone", "wide", (risk) => compact(risk.core_taken)],
    ["Usually", "wide", (risk) => compact(risk.usual_core_taken)],
    ["Core deposits", "wide", (risk) => compact(risk.core_deposits)],
    ["Coverage", "wide", (risk) => shareOf(risk.coverage)],
  ];
  const head = element("thead", "", element("tr", "", ...columns.map(([name, style]) => element("th", style, name))));
  const row = (risk) => element("tr", "", ...columns.map(([, style, cell]) => element("td", style, cell(risk))));
  showSome(byId("scopes"), rows, 8, (shown) => element("table", "", head, element("tbody", "", ...shown.map(row))));
}

/**
 * One line for each scope, in a look that the scope keeps from chart to chart. Of too many, these stay: the bank, the
 * chosen one, and those with the highest values.
 */
function linesByScope(valuesByScope, allScopes, chosen) {
  const rank = ([scope, values]) => (scope === "bank" || scope === chosen ? Number.MAX_VALUE : largest(values));
  const kept = Object.entries(valuesByScope)
    .filter(([, values]) => values?.some((value) => value != null))
    .sort((a, b) => rank(b) - rank(a))
    .slice(0, DASHES.length)
    .sort(([a], [b]) => allScopes.indexOf(a) - allScopes.indexOf(b));
  const place = (scope, index) => (allScopes.length > DASHES.length ? index : allScopes.indexOf(scope));
  return kept.map(([scope, values], index) => ({ name: scopeName(scope), values, ...nthLine(place(scope, index)) }));
}

const probabilityChart = (thresholds) => ({ format: chance, axis: percent, isProbability: true, thresholds });

const unlessZero = (line) => (line.values.some(Boolean) ? [line] : []);

/** Draws the first `count` lines of a chart apart wherever the cash was in doubt, and gives the last reason. */
function withDoubt(caveats, count, content) {
  const reason = caveats.findLast(Boolean);
  if (!reason) return content;
  const where = (line, isInDoubt) => line.values.map((value, i) => (Boolean(caveats[i]) === isInDoubt ? value : null));
  const split = (line, index) => [
    { ...line, values: where(line, false) },
    { ...line, values: where(line, true), name: `${line.name}, only a bound`, colour: `line-${4 + index}`, dash: DASHES[6] },
  ];
  const lines = content.lines.flatMap((line, index) => (index < count ? split(line, index) : [line]));
  const when = (content.isIntraday ? fullTime : fullDay)(content.times[caveats.findLastIndex(Boolean)]);
  return { ...content, lines, caption: `${content.caption} Last in doubt on ${when}: ${reason}` };
}

/** Keeps one chart for each content, in order. */
function chartGrid(container) {
  const charts = [];
  return (contents) => contents.forEach((content, i) => (charts[i] ??= new Chart(container)).show(content));
}

const showDayCharts = chartGrid(byId("day-charts"));

function showDays(history, status) {
  byId("days").hidden = history.dates.length === 0;
  if (history.dates.length === 0) return;
  const scopes = Object.keys(history.scopes);
  const select = byId("scope");
  if (JSON.stringify([...select.options].map((option) => option.value)) !== JSON.stringify(scopes)) {
    const before = select.value;
    select.replaceChildren(...scopes.map((scope) => new Option(scopeName(scope), scope, false, scope === before)));
  }
  const days = Number(byId("period").value);
  const times = history.dates.slice(-days).map(clockFace);
  const column = (scope, name) => history.scopes[scope]?.[name]?.slice(-days) ?? times.map(() => null);
  const caveats = history.cash_caveat.slice(-days);
  const dated = dayCharts(column, scopes, select.value, status).map((content) => ({ times, ...content }));
  showDayCharts(dated.map((content) => (content.isCash ? withDoubt(caveats, 1, content) : content)));
}

function dayCharts(column, scopes, chosen, status) {
  const each = (name) =>
    linesByScope(Object.fromEntries(scopes.map((scope) => [scope, column(scope, name)])), scopes, chosen);
  const own = (name, figure, look) => ({ name, values: column(chosen, figure), ...look });
  const limit = { colour: "warning", dash: DASHES[1] };
  const where = scopeName(chosen);
  const withoutFigure = chosen === "uninsured" ? "Not computed for uninsured accounts." : undefined;
  return [
    {
      title: "Run probability",
      caption: "The highest of each day.",
      lines: each("peak_run_probability"),
      ...probabilityChart(status.thresholds.run),
    },
    {
      title: `Net outflow: ${where}`,
      caption: `Withdrawals less pay and credits, in ${status.currency}. Below zero, money came in.`,
      lines: [
        own("Net outflow", "net_outflow", { colour: "bars", isBars: true }),
        own("Forecast", "usual_net_outflow", nthLine(0)),
        own("Alert limit", "outflow_limit", limit),
        ...unlessZero(own("Unexplained change in balances", "unexplained", nthLine(3))),
      ],
      format: compact,
      isCash: true,
    },
    {
      title: "Chance that reserves run out",
      caption: "Within 7 days, at each close.",
      lines: [{ name: "Chance", values: column("bank", "suspension_7d"), ...nthLine(0) }],
      ...probabilityChart(status.thresholds.suspension),
      isCash: true,
    },
    {
      title: status.risk[0]?.reserves_assumed ? "Reserves (assumed)" : "Reserves",
      caption: `At each close, in ${status.currency}.`,
      lines: [
        { name: "Reserves", values: column("bank", "reserves"), ...nthLine(0) },
        ...unlessZero({ name: "Pending", values: column("bank", "pending"), ...nthLine(3) }),
      ],
      format: compact,
      isCash: true,
    },
    {
      title: "Paycheck stress",
      caption: "Accounts overdrawn, low, failing payments or waiting for pay, on the day before.",
      lines: each("loss_aversion"),
      format: percent,
    },
    {
      title: "Late pay",
      caption: "Accounts whose expected pay has not come.",
      lines: each("late_pay"),
      format: decimal,
    },
    {
      title: "Balance volatility",
      caption: "How much the daily outflow varies, as a share of deposits.",
      lines: each("sigma"),
      format: percent,
    },
    {
      title: `Exposure β2: ${where}`,
      caption: "How far stress amplifies volatility. Above zero is no alarm; a clear rise is.",
      lines: [
        own("β2", "beta2", nthLine(0)),
        own("Upper", "beta2_high", { colour: "band" }),
        own("Lower", "beta2_low", { colour: "band" }),
      ],
      format: decimal,
      hasBand: true,
      empty: withoutFigure,
    },
    {
      title: `30-day run-off: ${where}`,
      caption: "Net outflow over deposits. For a segment, beside the rate that the LCR assumes.",
      lines: [own("Run-off", "outflow_30d", nthLine(0)), own("LCR assumption", "run_off_rate", limit)].filter(
        (line, index) => index === 0 || chosen.startsWith("segment:"),
      ),
      format: percent,
      empty: withoutFigure,
    },
    {
      title: `Core deposits: ${where}`,
      caption: `The part of deposits that has stayed for three months, in ${status.currency}.`,
      lines: [own("Core", "core_deposits", nthLine(0)), own("All deposits", "deposits", nthLine(1))],
      format: compact,
    },
    {
      title: `Core money gone: ${where}`,
      caption: `Taken by depositors whose day was unlike their own past, in ${status.currency}.`,
      lines: [own("Gone", "core_taken", { colour: "bars", isBars: true }), own("Usual", "usual_core_taken", nthLine(0))],
      format: compact,
    },
    {
      title: `Accounts drained: ${where}`,
      caption: "Emptied in a way unlike their own past: one of the signs of a run.",
      lines: [own("Drained", "drains", { colour: "bars", isBars: true }), own("Usual", "usual_drains", nthLine(0))],
      format: decimal,
    },
  ];
}
