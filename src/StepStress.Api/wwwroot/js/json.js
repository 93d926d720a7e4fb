/** Reads and writes JSON by the paths that the service's errors use, such as life.points[0].time. */
/** @import { Json, JsonObject } from "./contract.js" */

/** @param {string} path */
const keysOf = (path) => path.split(/[.[\]]+/).filter(Boolean);

/** @param {Json | undefined} root @param {string} path @returns {Json | undefined} */
export function valueAt(root, path) {
  return keysOf(path).reduce((node, key) => (node && typeof node === "object" ? /** @type {JsonObject} */ (node)[key] : undefined), root);
}

/** @param {JsonObject} root @param {string} path @param {Json} value */
export function setAt(root, path, value) {
  const keys = keysOf(path);
  let node = root;
  for (const [i, key] of keys.entries()) {
    const next = keys[i + 1];
    if (next === undefined) node[key] = value;
    else node = /** @type {JsonObject} */ (node[key] ??= /^\d+$/.test(next) ? [] : {});
  }
}

/** Every number in a request, with its path. @param {Json | undefined} node @returns {[string, number][]} */
export function numbersIn(node, path = "") {
  if (typeof node === "number") return [[path, node]];
  if (Array.isArray(node)) return node.flatMap((item, i) => numbersIn(item, `${path}[${i}]`));
  return node && typeof node === "object" ? Object.entries(node).flatMap(([key, item]) => numbersIn(item, path ? `${path}.${key}` : key)) : [];
}
