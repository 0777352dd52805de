// The funding plan: what to order, from whom and by when.

const isGap = (step) => step.order_by == null;

/** Rounded up, so that an order of this sum is never too small. */
const exactSum = (sum) => whole(Math.ceil(sum));

const deadline = (time) => element("b", "time", dayAndTime(clockFace(time)));

function orderItem(step, status) {
  const isDue = Date.parse(step.order_by) <= Date.parse(status.as_of);
  return element(
    "li",
    "",
    element(
      "p",
      "",
      "Order ",
      element("b", "time", `${status.currency} ${exactSum(step.amount)}`),
      " from ",
      element("b", "", element("bdi", "", step.source)),
      ...(isDue ? [" ", element("b", "", "now")] : [" by ", deadline(step.order_by)]),
    ),
    element("p", "caption", `for cash by ${dayAndTime(clockFace(step.needed_by))}`),
  );
}

function gapItem(step, bank, status) {
  const sum = element("b", "time", `${status.currency} ${exactSum(step.amount)}`);
  const cause = bank.funding_capacity == null ? "No source of funding is set up." : "No source can deliver this in time.";
  const depth = bank.cash_caveat ? "Gap: may be short by " : "Gap: may be short by up to ";
  return element("li", "", element("p", "", depth, sum, " from ", deadline(step.needed_by), `. ${cause}`));
}

function timeWithAndWithout(bank, status) {
  const isGone = bank.reserves <= status.reserves_minimum;
  const beyond = isForeseen(bank) ? `over ${HORIZON}` : "not known";
  if (!isGone && bank.hours_to_exhaustion == null) return `Time left, at even odds: ${beyond}.`;
  const without = isGone ? "none" : lasting(bank.hours_to_exhaustion);
  const funded = bank.hours_with_funding == null ? beyond : lasting(bank.hours_with_funding);
  const sources = `every source drawn in full (${status.currency} ${compact(bank.funding_capacity)})`;
  const borrowed = bank.funding_capacity > 0 ? `; ${funded} with ${sources}` : "";
  return `Time left, at even odds: ${without} without borrowing${borrowed}.`;
}

/** A gap and the orders that close it late overlap, so the shortfall is not the sum of the plan. */
function shortfallOf(bank, status) {
  const goal = `the 7-day chance of running out at ${percent(status.suspension_tolerance)}`;
  if (bank.reserves_needed == null) return `The plan aims to hold ${goal}.`;
  return `${status.currency} ${compact(bank.reserves_needed - bank.reserves)} more in reserves would hold ${goal}.`;
}

/** The console folds the orders that can wait a day, beyond the first few. A report has no present, and shows all. */
function showOrders(status) {
  const orderBy = (step) => Date.parse(step.order_by);
  const orders = status.funding.filter((step) => !isGap(step)).sort((a, b) => orderBy(a) - orderBy(b));
  const tomorrow = status.as_of ? Date.parse(status.as_of) + 86400 * 1000 : Infinity;
  const few = Math.max(3, orders.filter((step) => orderBy(step) <= tomorrow).length);
  const list = (shown) => element("ul", "alerts steps", ...shown.map((step) => orderItem(step, status)));
  showSome(byId("orders"), orders, few, list);
}

/** It has the colour of the alert on reserves. A plan can exist while nothing fires, and is then a precaution. */
function showPlan(status, title) {
  byId("plan").hidden = status.funding.length === 0;
  if (status.funding.length === 0) return;
  const bank = bankOf(status);
  const firing = (kind) => status.firing.find((alert) => alert.kind === kind);
  const level = firing("SUSPENSION")?.severity;
  const isUnlikely = isForeseen(bank) && bank.suspension_7d < status.thresholds.suspension.warning;
  const isPrecaution = isUnlikely && !level && !firing("RUN");
  byId("plan").className = `card incident ${level ?? "unknown"}`;
  byId("plan-header").replaceChildren(
    element("h2", "graded", level && mark(level), isPrecaution ? `${title}, as a precaution` : title),
    element("span", "caption", `Runwatch advises and never orders. Times are bank time, ${status.zone}.`),
  );
  const odds = isUnlikely && `Without it the chance is ${chance(bank.suspension_7d)}.`;
  setText("plan-lead", sentences(shortfallOf(bank, status), odds));
  showOrders(status);
  byId("gap").replaceChildren(...status.funding.filter(isGap).map((step) => gapItem(step, bank, status)));
  const basis = bank.cash_caveat
    ? "These are at best bounds: more may be needed, and sooner."
    : `The sums and deadlines allow for all but the worst ${percent(status.suspension_tolerance)} of outcomes.`;
  setText("plan-note", sentences(basis, timeWithAndWithout(bank, status)));
}
