// The bank's main figures at one moment. While the cash is in doubt, each says that it is unknown or only a bound.

const BOUND = "At best a bound: it may be worse.";
const HORIZON = "30 days";

const bankOf = (status) => status.risk.find((risk) => risk.scope === "bank");

const sentences = (...parts) => parts.filter(Boolean).join(" ");

/** Rounded as in an incident's summary. */
function lasting(hours) {
  if (hours < 1) return "minutes";
  return hours < 72 ? counted(hours, "hour") : counted(hours / 24, "day");
}

/** Whether a time that is null lies beyond the forecast. Otherwise it is unknown. */
const isForeseen = (bank) => bank.suspension_7d != null && !bank.cash_caveat;

const boundNote = (bank) => (bank.cash_caveat ? BOUND : null);

const unknownTile = (name, bank) =>
  tile(name, "Not known", bank.cash_caveat ? "The cash is in doubt." : "There is no forecast yet.");

function runTile(bank, status) {
  const noFigure = bank.status === "blind" ? "Cannot be judged" : "No figure yet";
  const highest = status.run_probability >= 0.01 ? `Highest: ${scopeName(status.run_scope)}` : "In every scope judged";
  const value = gradedRun(status.run_probability, status.run_scope, status);
  return tile("Run probability", value, status.run_scope ? highest : noFigure);
}

function chanceTile(bank, status) {
  const name = "Chance reserves run out";
  if (bank.suspension_7d == null) return unknownTile(name, bank);
  // A small chance is no bound worth giving.
  const isUnknown = (each) => each == null || (bank.cash_caveat && each < status.thresholds.suspension.warning);
  const [day, month] = [bank.suspension_1d, bank.suspension_30d].map((each) => (isUnknown(each) ? "not known" : chance(each)));
  const note = sentences(boundNote(bank), `Within 7 days. In 24 hours: ${day}; in ${HORIZON}: ${month}.`);
  return tile(name, gradedChance(bank.suspension_7d, status.thresholds.suspension), note);
}

/** The times are where the chance of running out passes 10, 50 and 90%, and are worded so. */
function timeTile(bank, status) {
  const name = "Time left without borrowing";
  const { hours_to_exhaustion: median, hours_to_exhaustion_low: low, hours_to_exhaustion_high: high } = bank;
  if (bank.reserves <= status.reserves_minimum) {
    const state = status.reserves_minimum > 0 ? "at or under the minimum" : "exhausted";
    return tile(name, "None", bank.cash_caveat ? `By the events seen, reserves are ${state}. That is in doubt.` : `Reserves are ${state}.`);
  }
  if (low == null && median != null) {
    const value = median > 90 * 24 ? "over 90 days" : lasting(median);
    return tile(name, capital(value), sentences(boundNote(bank), "At the present pace of outflow."));
  }
  if (low == null) {
    return isForeseen(bank) ? tile(name, `Over ${HORIZON}`, "With a chance of over 90%.") : unknownTile(name, bank);
  }
  const passes = [[10, low], [50, median], [90, high]].filter(([, hours]) => hours != null);
  const range = passes.map(([share, hours]) => `${share}% in ${lasting(hours)}`).join(", ");
  const beyond = high == null && isForeseen(bank) ? `, under ${median == null ? 50 : 90}% in ${HORIZON}` : "";
  const isOpenEnded = median == null && !bank.cash_caveat;
  const value = isOpenEnded && low >= 1 ? `${lasting(low)} or more` : lasting(median ?? low);
  return tile(name, capital(value), sentences(boundNote(bank), `Chance of running out: ${range}${beyond}.`));
}

function reservesTile(bank, status) {
  const kind = [bank.reserves_assumed && "assumed", bank.cash_caveat && "in doubt"].filter(Boolean).join(", ");
  const note = sentences(
    boundNote(bank),
    bank.reserves_needed > Math.max(0, bank.reserves) && `${compact(bank.reserves_needed)} needed.`,
    status.reserves_minimum > 0 && `The minimum is ${compact(status.reserves_minimum)}.`,
    bank.funding_capacity != null && `Sources can lend ${compact(bank.funding_capacity)}.`,
    bank.stale_pools && `Unread: ${bank.stale_pools}`,
  );
  return tile(kind ? `Reserves (${kind})` : "Reserves", amount(status.currency, bank.reserves), note);
}

function pendingTile(bank, status) {
  const name = "Payments pending";
  if (bank.pending === 0 && bank.cash_caveat) return unknownTile(name, bank);
  const note = bank.pending > 0 ? "Ordered, and not yet taken from reserves." : "The feed reports none.";
  return tile(name, amount(status.currency, bank.pending), sentences(boundNote(bank), note));
}

function outflowTile(bank, status, when) {
  if (bank.net_outflow <= 0 && bank.cash_caveat) return unknownTile(`Net outflow ${when}`, bank);
  const usual = bank.usual_net_outflow;
  const direction = (sum) => `${compact(Math.abs(sum))} ${sum < 0 ? "in" : "out"}`;
  return tile(
    `Net ${bank.net_outflow < 0 ? "inflow" : "outflow"} ${when}`,
    amount(status.currency, Math.abs(bank.net_outflow)),
    boundNote(bank) ?? (usual == null ? "No forecast yet" : `Forecast for the whole day: ${direction(usual)}`),
  );
}

/** `when` names the day, as in "Net outflow today". */
function showTiles(container, status, when) {
  const bank = bankOf(status);
  const makers = bank ? [runTile, chanceTile, timeTile, reservesTile, pendingTile, outflowTile] : [];
  container.replaceChildren(...makers.map((make) => make(bank, status, when)));
}

function showCaveat(text) {
  byId("caveat").hidden = !text;
  setText("caveat", text ?? "");
}
