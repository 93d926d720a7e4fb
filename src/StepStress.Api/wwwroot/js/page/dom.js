/** Small helpers for the page. Text only ever enters it as text nodes. */

/** @typedef {Node | string | false | null | undefined} Child Those that are not nodes or text are left out. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

/** @template Item @param {(Item | false | null | undefined | "")[]} items @returns {Item[]} */
export const present = (items) => /** @type {Item[]} */ (items.filter(Boolean));

/**
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 * @param {ParentNode} within
 */
export function find(selector, kind, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`The page has no ${selector}.`);
  return element;
}

/**
 * Gives a parent these children without moving those in place, which would take the focus from them.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function arrange(parent, children) {
  for (const child of [...parent.children]) {
    if (!children.includes(child)) child.remove();
  }
  for (const [i, child] of children.entries()) {
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
  }
}

/** @param {string} label @param {() => unknown} onclick */
export const button = (label, onclick, className = "") => make("button", { type: "button", className, onclick }, label);

/** @param {Child[]} children */
export const paragraph = (...children) => make("p", {}, ...children);

/** @param {Child[]} children */
export const aside = (...children) => make("p", { className: "hint" }, ...children);

/** @param {Child[]} buttons */
export const actions = (...buttons) => make("div", { className: "actions" }, ...buttons);

/** @param {string} summary @param {Child[]} children */
export const fold = (summary, ...children) => make("details", { className: "fold" }, make("summary", {}, summary), ...children);

/** @param {string[]} headers @param {Child[][]} rows The first cell names its row. */
export function bareTable(headers, rows) {
  const head = make("tr", {}, ...headers.map((header) => make("th", { scope: "col" }, header)));
  const body = rows.map(([name, ...cells]) => make("tr", {}, make("th", { scope: "row" }, name), ...cells.map((cell) => make("td", {}, cell))));
  return make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
}

/** Focusable, so that a keyboard can scroll it. @param {string} name @param {Node} content */
export const scroller = (name, content) => make("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: name }, content);

/** Browsers offer the clipboard only on HTTPS and loopback. @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} name @param {Blob} content */
export function save(name, content) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
