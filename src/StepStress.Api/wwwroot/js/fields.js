/** Fields that the Plan and Analyse forms share. */
/** @import { Field } from "./contract.js" */

/** @type {Field[]} */
export const STRESS = [
  { path: "stress.use", label: "Stress in normal use", type: "number" },
  { path: "stress.unit", label: "Unit of stress", type: "text", hint: "A label, such as kV. For heat: °C, K or °F." },
  {
    path: "stress.relation", label: "How life depends on stress", type: "select",
    options: [["linear", "Linear in the stress"], ["inversePower", "Inverse power (voltage, load)"], ["arrhenius", "Arrhenius (heat)"]],
  },
];

/** @type {NonNullable<Field["options"]>} */
export const DISTRIBUTIONS = [["weibull", "Weibull (wear-out)"], ["lognormal", "Lognormal"], ["exponential", "Exponential (no ageing)"]];

/** @type {NonNullable<Field["options"]>} */
export const LINKS = [["linearHazard", "The hazard (as in the paper)"], ["logLife", "The log of the life"]];

/** @type {Field[]} */
export const LABELS = [
  { path: "confidence", label: "Confidence", type: "number", hint: "0.95 if empty." },
  { path: "timeUnit", label: "Unit of time", type: "text", hint: "A label. Give every time in this one unit." },
  { path: "name", label: "Name for the report", type: "text" },
];

/** @type {Record<string, string>} */
export const AIMS = {
  C: "the most precise life in use",
  AV: "the most precise reliability in use",
  D: "the most precise parameters together",
  A: "the least summed variance",
  T: "the most summed information",
  P: "the best chance of failures in both steps",
};
