/** The Plan form, and how a request fills it. */
/** @import { Field, Group, JsonObject, Lookup } from "./contract.js" */
import { AIMS, DISTRIBUTIONS, LABELS, LINKS, STRESS } from "./fields.js";
import { valueAt } from "./json.js";

export const STEPS = "/v1/plans/step-stress";
export const LEVELS = "/v1/plans/constant-stress";
export const COMPARISON = "/v1/plans/comparison";
export const OWN_STEPS = "/v1/evaluations/step-stress";
export const OWN_LEVELS = "/v1/evaluations/constant-stress";

/** @param {string} path @param {string[]} values @returns {(value: Lookup) => boolean} */
const is = (path, ...values) => (value) => values.includes(value(path));
const stepped = is("ui.route", STEPS, COMPARISON, OWN_STEPS);
const scheduled = is("ui.route", STEPS, COMPARISON);
const geometric = is("life.distribution", "geometric");

/** @param {Lookup} value */
const simple = (value) => is("ui.route", STEPS, OWN_STEPS)(value) && value("stress.levels").split(/[\s,;]+/).filter(Boolean).length === 2 && value("ui.withdraw") === "";

/** @param {number} index @param {(value: Lookup) => boolean} when @returns {Field[]} */
const point = (index, when) => [
  { path: `life.points[${index}].stress`, label: index === 0 ? "At this stress…" : "And at this stress…", type: "number", when },
  { path: `life.points[${index}].time`, label: "…by this time…", type: "number", when },
  { path: `life.points[${index}].fractionFailed`, label: "…this share has failed", type: "number", hint: "0.5 for half.", when },
];

/** @type {Group[]} */
export const PLAN_GROUPS = [
  {
    legend: "The test",
    fields: [
      {
        path: "ui.route", label: "What to find", type: "select",
        options: [[STEPS, "When to raise the stress"], [LEVELS, "How to split units over constant stresses"], [COMPARISON, "Which of the two is better"],
          [OWN_STEPS, "How good my own change times are"], [OWN_LEVELS, "How good my own split is"]],
      },
      { path: "ui.size", label: "Size of the test", type: "select", options: [["units", "I have a number of units"], ["target", "Find the units for a precision"]], when: is("ui.route", STEPS, LEVELS, COMPARISON) },
      { path: "units", label: "Units on test", type: "number", when: (value) => value("ui.size") === "units" || value("ui.route") === OWN_STEPS },
      { path: "targetBoundsRatio", label: "Upper limit over lower, at most", type: "number", hint: "Of the life in use. 2 is tight, 10 is rough.", when: is("ui.size", "target") },
      { path: "stress.levels", label: "Stresses on test", type: "numbers", hint: "Rising, parted by commas or spaces." },
      ...STRESS,
    ],
  },
  {
    legend: "Your guess of the life",
    fields: [
      { path: "life.distribution", label: "Distribution", type: "select", options: [...DISTRIBUTIONS, ["geometric", "Geometric (counted in cycles)", is("ui.route", STEPS, OWN_STEPS)]] },
      { path: "life.shape", label: "Weibull shape", type: "number", hint: "Above 1 for wear-out.", when: is("life.distribution", "weibull") },
      { path: "life.sigma", label: "Sigma of the log life", type: "number", when: is("life.distribution", "lognormal") },
      {
        path: "ui.values", label: "What you know", type: "select",
        options: [["means", "The mean life at each stress"], ["chances", "The chance of failing in one cycle", geometric], ["points", "The share failed at two stresses"],
          ["point", "The share failed at one, and the slope"], ["line", "The intercept and the slope"]],
      },
      { path: "life.meanLives", label: "Mean life at each stress", type: "numbers", hint: "Without thousands separators.", when: is("ui.values", "means") },
      { path: "life.failureProbabilities", label: "Chance per cycle at each stress", type: "numbers", when: is("ui.values", "chances") },
      ...point(0, is("ui.values", "points", "point")),
      ...point(1, is("ui.values", "points")),
      { path: "life.intercept", label: "Intercept", type: "number", when: is("ui.values", "line") },
      { path: "life.slope", label: "Slope", type: "number", hint: "For Arrhenius, the activation energy in eV.", when: is("ui.values", "line", "point") },
    ],
  },
  {
    legend: "Time",
    fields: [
      {
        path: "schedule.kind", label: "How the test ends", type: "select", when: scheduled,
        options: [["fixedEnd", "At a deadline", is("ui.route", STEPS)], ["equalSteps", "After steps of equal length", (value) => !geometric(value)],
          ["runToFailure", "When all have failed", (value) => value("ui.route") === STEPS && !geometric(value)]],
      },
      { path: "schedule.endTime", label: "Deadline", type: "number", when: is("schedule.kind", "fixedEnd") },
      { path: "schedule.maxEndTime", label: "Longest test allowed", type: "number", hint: "Optional.", when: is("schedule.kind", "equalSteps") },
      { path: "changeTimes", label: "Change times", type: "numbers", hint: "From the start of the test.", when: is("ui.route", OWN_STEPS) },
      { path: "endTime", label: "End of the test", type: "number", hint: "Empty to run until all have failed.", when: is("ui.route", OWN_STEPS) },
      { path: "endTimes", label: "End of each level", type: "numbers", hint: "One for all, or one each. Empty to run until all have failed.", when: (value) => !stepped(value) },
    ],
  },
  {
    legend: "Units",
    fields: [
      {
        path: "ui.withdraw", label: "Withdraw units at each change", type: "select", when: (value) => stepped(value) && !geometric(value),
        options: [["", "No"], ["survivors", "A share of the survivors"], ["initial", "A share of the starting units"]],
      },
      { path: "withdrawals.ofSurvivors", label: "Share at each change", type: "numbers", when: is("ui.withdraw", "survivors") },
      { path: "withdrawals.ofInitialUnits", label: "Share at each change", type: "numbers", when: is("ui.withdraw", "initial") },
      { path: "allocatedUnits", label: "Units at each stress", type: "numbers", when: is("ui.route", OWN_LEVELS) },
      {
        path: "optimizeLevels", label: "Also choose the lowest stress", type: "select", when: is("ui.route", LEVELS),
        options: [["", "No, keep my stresses"], ["twoLevel", "Best two levels"], ["compromise", "Three-level compromise"], ["fourTwoOne", "Three levels, 4:2:1"]],
      },
      { path: "middleShare", label: "Share at the middle stress", type: "number", hint: "0.2 if empty.", when: is("optimizeLevels", "compromise") },
    ],
  },
  {
    legend: "The aim",
    fields: [
      {
        path: "criteria", label: "One plan for each of these", type: "choices", hint: "With none ticked, the usual three.",
        options: Object.entries(AIMS).map(([name, aim]) => [name, `${name}: ${aim}`, name === "P" ? simple : () => true]),
      },
      { path: "quantile", label: "Life to aim at, as the share failed", type: "number", hint: "0.1 if empty: the B10 life.", when: is("life.distribution", "weibull", "lognormal") },
      { path: "missionTime", label: "Mission time", type: "number", hint: "The time whose reliability AV aims at." },
    ],
  },
  {
    legend: "More settings",
    folded: true,
    fields: [
      { path: "schedule.minExpectedFailures", label: "Fewest failures to expect in a step", type: "number", when: scheduled },
      { path: "schedule.minStepDuration", label: "Shortest step", type: "number", when: scheduled },
      { path: "minAllocations", label: "Least share at each stress", type: "numbers", when: (value) => value("ui.route") === LEVELS && value("optimizeLevels") !== "fourTwoOne" },
      { path: "life.link", label: "What is linear in the stress", type: "select", options: LINKS, when: geometric },
      { path: "conditionOnFailures", label: "Suppose a failure in both steps", type: "flag", options: [["", "Yes (as in the paper)"], ["false", "No"]], when: geometric },
      {
        path: "conditionOnLastStep", label: "Suppose the last step is reached", type: "flag", options: [["", "No"], ["true", "Yes"]],
        when: (value) => stepped(value) && value("life.distribution") === "exponential",
      },
      ...LABELS,
    ],
  },
];

/** The request, with the form's own choices that it implies. @param {string} route @param {JsonObject} request @returns {JsonObject} */
export function formValues(route, request) {
  /** @param {string} path */
  const has = (path) => (valueAt(request, path) ?? undefined) !== undefined;
  const values = has("life.failureProbabilities") ? "chances" : has("life.intercept") ? "line" : has("life.points[1]") ? "points" : has("life.points[0]") ? "point" : "means";
  const withdraw = has("withdrawals.ofSurvivors") ? "survivors" : has("withdrawals.ofInitialUnits") ? "initial" : "";
  return { ...request, ui: { route, values, withdraw, size: has("targetBoundsRatio") ? "target" : "units" } };
}
