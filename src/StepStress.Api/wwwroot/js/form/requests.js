/** Between a whole form's texts and its request. */
/** @import { Call, JsonObject } from "../contract.js" */
/** @import { Blueprint, Field, Lookup, Reading, Texts } from "./types.js" */
import { setAt, valueAt } from "../page/json.js";
import { readField, writeField } from "./values.js";

/** No field depends on a chain of others that is nearly so long. */
const MOST_ROUNDS = 10;

/** @param {Blueprint} blueprint @param {Lookup} text */
export const fieldsOf = (blueprint, text) => blueprint.sections(text).flatMap((section) => section.fields);

/** The request that the fields on show make, without those that cannot be read. @param {Blueprint} blueprint @param {Lookup} text */
export function requestOf(blueprint, text) {
  /** @type {JsonObject} */
  const body = {};
  /** @type {Map<string, Reading>} */
  const readings = new Map();
  for (const field of fieldsOf(blueprint, text)) {
    const reading = readField(field, text(field.key));
    readings.set(field.key, reading);
    if (field.path && reading.value !== undefined) setAt(body, field.path, reading.value);
    for (const [path, value] of Object.entries(field.constants ?? {})) setAt(body, path, value);
  }
  return { call: { route: blueprint.route(text), body }, readings };
}

/**
 * The texts that make this request. A field's text can bring other fields, or change how they are written, so it goes
 * on until nothing changes.
 * @param {Blueprint} blueprint
 * @param {Call} call
 * @returns {Texts}
 */
export function textsOf(blueprint, call) {
  const choices = blueprint.choicesOf(call);
  const texts = { ...choices };
  /** @param {Field} field */
  const written = (field) =>
    field.path && !("sends" in field) ? writeField(field, valueAt(call.body, field.path)) : "";
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const fields = fieldsOf(blueprint, (key) => texts[key] ?? "").filter((field) => !(field.key in choices));
    const changed = fields
      .map((field) => [field.key, written(field)])
      .filter(([key = "", text]) => texts[key] !== text);
    if (changed.length === 0) break;
    Object.assign(texts, Object.fromEntries(changed));
  }
  return Object.fromEntries(Object.entries(texts).filter(([, text]) => text !== ""));
}
