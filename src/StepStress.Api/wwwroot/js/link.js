/**
 * A plan's form as a link: #v=1&route=…&request=…, where the request is the API's own JSON. It is in the fragment, so it
 * reaches no server's log. Saved links must open in every later release: add a version, and never change this one.
 */
/** @import { Call } from "./contract.js" */

/** @param {Call} call */
export const fragmentOf = (call) => `#${new URLSearchParams({ v: "1", route: call.route, request: JSON.stringify(call.body) })}`;

/** @param {string} fragment @param {string[]} routes @returns {Call | undefined} Undefined if it is damaged, or from a later release. */
export function callIn(fragment, routes) {
  const fields = new URLSearchParams(fragment.slice(1));
  const route = fields.get("route") ?? "";
  try {
    const body = JSON.parse(fields.get("request") ?? "");
    return fields.get("v") === "1" && routes.includes(route) && body?.constructor === Object ? { route, body } : undefined;
  } catch {
    return undefined;
  }
}
