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
  const median = (hours) => {
    if (hours === 0) return "none";
    if (hours != null) return lasting(hours);
    return isForeseen(bank) ? `over ${HORIZON}` : "not known";
  };
  const without = median(bank.reserves <= status.reserves_minimum ? 0 : bank.hours_to_exhaustion);
  const sources = `every source drawn in full (${status.currency} ${compact(bank.funding_capacity)})`;
  const borrowed = bank.funding_capacity > 0 ? `; ${median(bank.hours_with_funding)} with ${sources}` : "";
  return `Time left, at even odds: ${without} without borrowing${borrowed}.`;
}

/** It has the colour of the alert on reserves. A plan can exist without one, and is then a precaution. */
function showPlan(status, title) {
  byId("plan").hidden = status.funding.length === 0;
  if (status.funding.length === 0) return;
  const bank = bankOf(status);
  const level = status.firing.find((alert) => alert.kind === "SUSPENSION")?.severity;
  const isPrecaution = !level && !bank.cash_caveat && bank.suspension_7d < status.thresholds.suspension.warning;
  const goal = `the 7-day chance of running out at ${percent(status.suspension_tolerance)}`;
  // A gap and the orders that close it late overlap, so the rows do not add up to this.
  const shortfall = bank.reserves_needed == null ? null : `${status.currency} ${compact(bank.reserves_needed - bank.reserves)}`;
  const lead = shortfall ? `${shortfall} more in reserves would hold ${goal}.` : `The plan aims to hold ${goal}.`;
  const orders = status.funding.filter((step) => !isGap(step));
  orders.sort((a, b) => Date.parse(a.order_by) - Date.parse(b.order_by));
  const items = [
    ...orders.map((step) => orderItem(step, status)),
    ...status.funding.filter(isGap).map((step) => gapItem(step, bank, status)),
  ];
  byId("plan").className = `card incident ${level ?? "unknown"}`;
  byId("plan").replaceChildren(
    element(
      "header",
      "",
      element("h2", "graded", level && mark(level), isPrecaution ? `${title}, as a precaution` : title),
      element("span", "caption", `Runwatch advises and never orders. Times are bank time, ${status.zone}.`),
    ),
    element("p", "lead", sentences(lead, isPrecaution && `Without it the chance is ${chance(bank.suspension_7d)}.`)),
    element("ul", "alerts steps", ...items),
    element("p", "", sentences(timeWithAndWithout(bank, status), bank.cash_caveat && "These are at best bounds: more may be needed, and sooner.")),
  );
}
