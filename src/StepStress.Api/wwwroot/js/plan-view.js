/** Puts a plan's answer into words and tables. */
/** @import { JsonObject, Plan, PlanAnswer, View } from "./contract.js" */
import { number, percent, table } from "./dom.js";
import { AIMS } from "./fields.js";
import { valueAt } from "./json.js";

/** A request's units, for sentences. @param {JsonObject} request @param {boolean} wholeCycles */
export function wordsFor(request, wholeCycles) {
  const timeUnit = String(request.timeUnit ?? (wholeCycles ? "cycles" : ""));
  /** @param {number | null | undefined} value */
  const time = (value) => `${number(value)} ${timeUnit}`.trim();
  return {
    time,
    /** @param {number | null} value */
    stress: (value) => `${number(value)} ${valueAt(request, "stress.unit") ?? ""}`.trim(),
    /** @param {number} value */
    when: (value) => (wholeCycles && timeUnit === "cycles" ? `after cycle ${number(value)}` : `at ${time(value)}`),
  };
}

/** @param {PlanAnswer} answer @returns {Plan[]} */
export const plansIn = (answer) => answer.plans ?? answer.comparisons?.flatMap((pair) => [pair.stepStress, pair.constantStress]) ?? (answer.plan ? [answer.plan] : []);

/** @param {JsonObject} request @param {PlanAnswer} answer @returns {View} */
export function describePlan(request, answer) {
  const words = wordsFor(request, valueAt(request, "life.distribution") === "geometric");
  const plans = plansIn(answer);

  /** @param {Plan} plan */
  const nameOf = (plan) => (!plan.criterion ? "Your plan" : `Plan ${plan.criterion}${answer.comparisons ? ("steps" in plan ? ", in steps" : ", constant") : ""}`);

  /** @param {Plan} plan */
  function instruction(plan) {
    if (plan.levels) return `Put ${plan.levels.filter((level) => level.units > 0).map((level) => `${number(level.units)} ${level.units === 1 ? "unit" : "units"} at ${words.stress(level.stress)}`).join(", ")}`;
    if (!plan.steps) return "There is no best plan";
    const [first, ...later] = plan.steps.filter((step) => step.duration !== 0);
    const raises = later.map((step) => `to ${words.stress(step.stress)} ${words.when(step.start)}`);
    return raises.length === 0 ? `Stay at ${words.stress(first?.stress ?? null)}` : `Raise ${raises.slice(0, 3).join(", then ")}${raises.length > 3 ? ", and on as the table says" : ""}`;
  }

  /** @param {Plan} plan */
  function context(plan) {
    const start = plan.steps?.find((step) => step.duration !== 0);
    const frame = start ? `Start ${number(plan.units)} units at ${words.stress(start.stress)}, and ${plan.endTime ? `stop ${words.when(plan.endTime)}` : "run until all have failed"}. ` : "";
    const efficiencies = Object.entries(plan.efficiencies ?? {}).map(([name, efficiency]) => `${percent(efficiency)} under ${name}`).join(", ");
    return `${frame}${plan.criterion ? `This is plan ${plan.criterion}, for ${AIMS[plan.criterion]}.` : `Against the best plans, its efficiency is ${efficiencies}.`} ${plan.reason ?? ""}`;
  }

  /** @param {Plan} plan */
  function details(plan) {
    if (plan.levels) {
      return [table(nameOf(plan), ["Stress", "Units", "Until", "Expected failures", "Chance of none"], plan.levels.map((level) =>
        [words.stress(level.stress), number(level.units), level.endTime ? words.time(level.endTime) : "all have failed", level.expectedFailures.toFixed(1), percent(level.noFailureProbability)]))];
    }
    return !plan.steps ? [] : [table(nameOf(plan), ["Stress", "From", "Until", "Expected failures", "Chance of none", "Then withdraw"], plan.steps.map((step) =>
      [words.stress(step.stress), number(step.start), step.end === null ? "all have failed" : words.time(step.end), step.expectedFailures.toFixed(1),
        percent(step.noFailureProbability), step.withdrawShare > 0 ? `${percent(step.withdrawShare)} of survivors` : "–"]))];
  }

  const criteria = [...new Set(plans.flatMap((plan) => Object.keys(plan.efficiencies ?? {})))];
  const overview = table("The plans side by side", ["", "Units", "Upper over lower limit", "Expected duration", ...criteria.map((name) => `Efficiency ${name}`)], plans.map((plan) =>
    [nameOf(plan), number(plan.units), number(plan.precision?.boundsRatio), words.time(plan.expectedDuration), ...criteria.map((name) => percent(plan.efficiencies?.[name]))]));
  const figures = [overview, ...plans.flatMap(details)];

  /** @param {Plan} plan */
  const alternative = (plan) => `${nameOf(plan)}, for ${AIMS[plan.criterion ?? ""]}: ${instruction(plan).replace(/^./, (letter) => letter.toLowerCase())}. ${plan.reason ?? ""}`;
  const pair = answer.comparisons?.find((one) => one.efficiency !== null);
  if (pair) return { lead: `Under ${pair.criterion}, step-stress is ${number(pair.efficiency)} times as efficient as constant stress`, sentences: plans.map(alternative), figures };

  const first = /** @type {Plan} */ (plans.find((plan) => plan.units !== null) ?? plans[0]);
  return { lead: instruction(first), sentences: [context(first), ...plans.filter((plan) => plan !== first).map(alternative)], figures };
}
