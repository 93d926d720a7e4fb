/** Puts each study's answer into words and a table. */
/** @import { CoverageAnswer, RobustnessAnswer, SensitivityAnswer, SimulationAnswer, Summary, View } from "./contract.js" */
import { number, percent, table } from "./dom.js";

/** @param {SensitivityAnswer} answer @returns {View} */
export function describeSensitivity(answer) {
  const rows = answer.points.flatMap((point) => point.plans.map((plan) => ({ at: point.value, ...plan })));
  const [lead = "There is no plan to compare at these values", ...others] = [...new Set(rows.map((row) => row.criterion))].flatMap((criterion) => {
    const efficiencies = rows.flatMap((row) => (row.criterion === criterion ? row.baseEfficiency ?? [] : []));
    return efficiencies.length > 0 ? `The unchanged plan ${criterion} stays at least ${percent(Math.min(...efficiencies))} efficient` : [];
  });
  const gaps = rows.some((row) => row.baseEfficiency === null) ? ["Where the table has no efficiency, the unchanged plan cannot be run or there is no best plan"] : [];
  return {
    lead,
    sentences: [...others, ...gaps].map((sentence) => `${sentence}.`),
    figures: [table("Best plans", ["Value", "Criterion", "Change times", "Efficiency of the unchanged plan"], rows.map((row) =>
      [number(row.at), row.criterion, row.changeTimes?.map((time) => number(time)).join("; ") ?? "–", percent(row.baseEfficiency)]))],
  };
}

/** @param {RobustnessAnswer} answer @returns {View} */
export function describeRobustness(answer) {
  /** @param {Summary | null} summary @param {(value: number) => string} format */
  const middle = (summary, format) => (summary ? `${format(summary.lowerQuartile)} to ${format(summary.upperQuartile)}` : "–");
  const first = answer.results.find((result) => result.efficiency);
  return {
    lead: first ? `Three in four plans made from estimates are at least ${percent(first.efficiency?.lowerQuartile)} efficient under ${first.criterion}` : "There is no plan to study",
    figures: [table("Plans made from simulated tests", ["Criterion", "First change, as planned", "Median", "Middle half", "Efficiency, middle half"], answer.results.map((result) =>
      [result.criterion, number(result.changeTimes?.[0]), number(result.firstChangeTime?.median), middle(result.firstChangeTime, number), middle(result.efficiency, percent)]))],
  };
}

/** @param {CoverageAnswer} answer @returns {View} */
export function describeCoverage(answer) {
  const rows = answer.steps.flatMap((step, i) => Object.entries(step.methods).map(([method, found]) => ({ step: i + 1, method, ...found })));
  const coverages = rows.map((row) => row.coverage);
  return {
    lead: `The ${percent(answer.confidence, 4)} intervals hold the true life ${percent(Math.min(...coverages))} to ${percent(Math.max(...coverages))} of the time`,
    figures: [table("Each method", ["Method", "Step", "Coverage", "Its standard error", "Mean width"], rows.map((row) =>
      [row.method, String(row.step), percent(row.coverage), percent(row.standardError), number(row.meanWidth)]))],
  };
}

/** @param {SimulationAnswer} answer @returns {View} */
export function describeSimulation(answer) {
  return {
    lead: answer.coverage === null ? "No run gave an estimate" : `The ${percent(answer.confidence, 4)} interval holds the true life in ${percent(answer.coverage)} of the runs with an estimate`,
    sentences: [`${percent(answer.noEstimateShare)} of the runs gave no estimate.`],
    figures: [table("The log of the life in use", ["", "Theory", "Simulated"], [
      ["Standard error", number(answer.logStandardError.asymptotic), number(answer.logStandardError.simulated)],
      ["Bias", "0", number(answer.bias)],
      ["Coverage", percent(answer.confidence, 4), percent(answer.coverage)],
    ])],
  };
}
