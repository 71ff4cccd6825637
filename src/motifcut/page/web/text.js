// Elements and wording. The user's text only ever goes into text nodes.

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

const span = (className, ...children) => element("span", { className }, ...children);

function swatch(background, shape = shapeOf(background)) {
  const made = span(`swatch ${shape}`);
  made.style.background = background;
  return made;
}

/** A list of [name, value], without the rows that have no value. */
function factList(rows) {
  const given = rows.filter((row) => row && row[1] != null);
  const cells = given.map(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]);
  return element("dl", {}, ...cells.flat());
}

function clipped(text, most) {
  return text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** Counts in full; other numbers to some digits. A count past 2^53 arrives as text. */
function number(value, digits = 6) {
  if (value == null) return null;
  if (typeof value === "string" || Number.isSafeInteger(value)) {
    return BigInt(value).toLocaleString("en");
  }
  const notation = Math.abs(Math.log10(Math.abs(value))) > 8 ? "scientific" : "standard";
  const isLong = notation === "standard" && Math.abs(value) >= 10 ** (digits - 2);
  const precision = isLong ? { maximumFractionDigits: 2 } : { maximumSignificantDigits: digits };
  return value.toLocaleString("en", { ...precision, notation });
}

/** Only all reads as 100%, and only nothing as 0%. */
function percent(part, rest) {
  const share = Number(part) / (Number(part) + Number(rest));
  if (Number(part) > 0 && share < 0.001) return "under 0.1%";
  if (Number(rest) > 0 && share > 0.999) return "over 99.9%";
  return `${+(100 * share).toFixed(1)}%`;
}

const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
const range = (count, first = 0) => new Array(count).fill(0).map((_, at) => first + at);

function pushTo(map, key, value) {
  if (!map.has(key)) map.set(key, []);
  map.get(key).push(value);
}
