// Figures as words, and the one way in which text enters the page.

const NO_FIGURE = "–";

const byId = (id) => document.getElementById(id);

/** Makes an element. Strings among the children become text, never markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter((child) => child != null));
  return made;
}

function drawing(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function numberFormat(options) {
  const format = new Intl.NumberFormat("en-US", options);
  return (value) => (value == null ? NO_FIGURE : format.format(value || 0).replace("-", "−"));
}

const whole = numberFormat({ maximumFractionDigits: 0 });
const decimal = numberFormat({ maximumSignificantDigits: 3 });
const compact = numberFormat({ notation: "compact", maximumSignificantDigits: 3 });
const percent = numberFormat({ style: "percent", maximumSignificantDigits: 3 });
const shareOf = numberFormat({ style: "percent", minimumFractionDigits: 1, maximumFractionDigits: 1, signDisplay: "negative" });

/** A probability, never rounded to certainty. */
function chance(probability) {
  if (probability == null) return NO_FIGURE;
  if (probability > 0.99) return ">99%";
  return probability < 0.01 ? "<1%" : `${Math.round(100 * probability)}%`;
}

const counted = (count, noun) => `${whole(count)} ${noun}${Math.round(count) === 1 ? "" : "s"}`;

const capital = (text) => `${text[0].toUpperCase()}${text.slice(1)}`;

function span(seconds) {
  if (seconds < 90) return counted(seconds, "second");
  if (seconds < 90 * 60) return counted(seconds / 60, "minute");
  return seconds < 48 * 3600 ? counted(seconds / 3600, "hour") : counted(seconds / 86400, "day");
}

function scopeName(scope) {
  if (scope === "bank") return "Whole bank";
  return scope === "uninsured" ? "Uninsured accounts" : scope.slice(scope.indexOf(":") + 1);
}

// Times come in bank time and are shown in it, wherever the reader is: their clock face is read as if it were UTC.
const clockFace = (iso) => Date.parse(iso.length > 10 ? `${iso.slice(0, 19)}Z` : iso) / 1000;

function timeFormat(options) {
  const format = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", hourCycle: "h23", ...options });
  return (seconds) => format.format(1000 * seconds).replaceAll(",", "");
}

const DAY = { weekday: "short", day: "numeric", month: "short", year: "numeric" };
const CLOCK = { hour: "2-digit", minute: "2-digit" };
const fullDay = timeFormat(DAY);
const fullTime = timeFormat({ ...DAY, ...CLOCK });
const dayAndTime = timeFormat({ ...DAY, year: undefined, ...CLOCK });
const shortDay = timeFormat({ day: "numeric", month: "short" });
const monthOfYear = timeFormat({ month: "short", year: "numeric" });
const timeOfDay = timeFormat(CLOCK);

const largest = (values) => values.reduce((most, value) => (value == null || value <= most ? most : value), -Infinity);
