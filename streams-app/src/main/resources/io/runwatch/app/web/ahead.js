// What the last close foresaw: the fan of reserves, and the bank's net outflow.

const showFan = chartGrid(byId("fan"));

function plainTable(columns, rows) {
  const line = (tag, text) => element("tr", "", ...columns.map((column, i) => element(tag, i ? "" : "name", text(column))));
  const body = rows.map((row) => line("td", ([, cell]) => cell(row)));
  return element("table", "", element("thead", "", line("th", ([name]) => name)), element("tbody", "", ...body));
}

function showAhead({ reserves, outflow, cash_caveat: caveat }, status) {
  byId("ahead").hidden = reserves.length === 0;
  if (reserves.length === 0) return;
  const column = (name) => reserves.map((day) => (caveat ? null : day[name]));
  const bank = outflow.filter((forecast) => forecast.scope === "bank");
  const close = `From the close of ${fullDay(clockFace(reserves[0].date))}, in ${status.currency}`;
  const minimum = { name: "Minimum", values: reserves.map(() => (caveat ? null : status.reserves_minimum)), colour: "critical", dash: DASHES[2] };
  showFan([
    {
      title: `${status.risk[0]?.reserves_assumed ? "Assumed reserves" : "Reserves"} for the next 30 days`,
      caption: `${close}, if nothing is borrowed or placed. It knows of nothing since.`,
      times: reserves.map((day) => clockFace(day.day)),
      lines: [
        { name: "Median", values: column("p50"), ...nthLine(0) },
        { name: "1 in 100", values: column("p01"), colour: "warning", dash: DASHES[1] },
        { name: "Payday", values: reserves.map((day) => (day.payday && !caveat ? day.p50 : null)), colour: "line-2", isMarks: true },
        ...(status.reserves_minimum > 0 ? [minimum] : []),
        { name: "Upper", values: column("p95"), colour: "band" },
        { name: "Lower", values: column("p05"), colour: "band" },
      ],
      format: compact,
      hasBand: true,
      bandName: "9 in 10",
      empty: `Not known. ${caveat}`,
    },
  ]);
  const run = bank[0].run_probability > 0 ? ` It allows for a run, at ${chance(bank[0].run_probability)}.` : "";
  setText("expected-caption", `${close}. Below zero, money comes in.${run}${caveat ? ` ${BOUND} ${caveat}` : ""}`);
  const columns = [
    ["Within", (forecast) => counted(forecast.horizon_days, "day")],
    ["Low, 5%", (forecast) => compact(forecast.p05)],
    ["Median", (forecast) => compact(forecast.p50)],
    ["High, 95%", (forecast) => compact(forecast.p95)],
    ["1 in 100", (forecast) => compact(forecast.p99)],
  ];
  byId("expected").replaceChildren(plainTable(columns, bank));
}
