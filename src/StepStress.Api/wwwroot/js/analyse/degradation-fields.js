/** The fields of a test whose results are readings that drift towards a limit, and not failures. */
/** @import { JsonObject } from "../contract.js" */
/** @import { Field, Lookup } from "../form/types.js" */
import { choice, field, optionsOf, section } from "../form/fields.js";
import { has } from "../page/json.js";

/** By the field of `limit` that each sends. */
const LIMITS = {
  value: { way: "Reaches a value", label: "That value" },
  change: { way: "Has changed by an amount", label: "That change", hint: "Below 0 for a fall." },
  share: { way: "Reaches a share of its start", label: "That share", hint: "0.7 for a fall to 70%, 2 for a doubling." },
};

/** @param {Lookup} text */
export const hasReadings = (text) => text("recorded") === "readings";

/** @param {JsonObject} request */
export const limitOf = (request) => Object.keys(LIMITS).find((name) => has(request, `limit.${name}`)) ?? "";

/** @param {Lookup} text */
export function limitSection(text) {
  const name = /** @type {keyof typeof LIMITS} */ (text("limit") in LIMITS ? text("limit") : "value");
  const { way: _, label, ...rules } = LIMITS[name];
  const ways = Object.fromEntries(Object.entries(LIMITS).map(([key, { way }]) => [key, way]));
  const scales = { linear: "Linear: it drifts by amounts", log: "Log: it drifts by factors" };
  return section("The limit", [
    choice("limit", "A unit has failed when its reading", optionsOf(ways)),
    field("number", `limit.${name}`, label, { required: true, ...rules }),
    field("select", "scale", "Scale of the readings", { options: optionsOf(scales) }),
  ]);
}

export const knownPowerField = () =>
  field("number", "known.power", "Known power of time", { hint: "1 for a steady drift, 0.5 for diffusion." });

/** @param {string} timeUnit @returns {Field[]} */
export const readingColumns = (timeUnit) => [
  field("text", "unit", "Unit"),
  field("number", "time", "Time", { unit: timeUnit, required: true }),
  field("number", "value", "Reading", { required: true }),
];
