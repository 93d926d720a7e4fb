/** Small helpers for the page. Text only ever enters it as text nodes. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no ${id}.`);
  return element;
}

/** @param {string} heading @param {string[]} headers @param {string[][]} rows */
export function table(heading, headers, rows) {
  const head = make("thead", {}, make("tr", {}, ...headers.map((header) => make("th", { scope: "col" }, header))));
  const body = make("tbody", {}, ...rows.map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, cell)))));
  // Focusable, so that a keyboard can scroll it on a narrow screen.
  const frame = make("div", { className: "scroll", tabIndex: 0, role: "region", ariaLabel: heading }, make("table", {}, head, body));
  return make("div", {}, make("h3", {}, heading), frame);
}

/** Four digits, but all those of a whole number, since cycles must be kept exactly. @param {number | null | undefined} value */
export function number(value) {
  if (value === null || value === undefined) return "–";
  const size = Math.abs(value);
  if (size >= 1e13 || (size > 0 && size < 1e-4)) return value.toExponential(3);
  const nearlyOne = size > 0.9995 && size < 1;
  return value.toLocaleString("en-US", size >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: nearlyOne ? 9 : 4 });
}

/** @param {number | null | undefined} share */
export function percent(share, digits = 1) {
  if (share === null || share === undefined) return "–";
  return digits === 1 && share > 0 && share < 0.0005 ? "<0.1%" : share.toLocaleString("en-US", { style: "percent", maximumFractionDigits: digits });
}

/** Browsers offer the clipboard only on HTTPS and loopback. @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
