/** The Analyse tab: results in, estimates out, and the fit carried into a new plan. */
/** @import { Call, Estimate, FitAnswer, JsonObject, View } from "./contract.js" */
import { ANALYSE_GROUPS } from "./analyse-fields.js";
import { byId, make, number, percent, table } from "./dom.js";
import { Form } from "./form.js";
import { valueAt } from "./json.js";
import { LEVELS, STEPS } from "./plan-fields.js";
import { wordsFor } from "./plan-view.js";
import { Result } from "./result.js";

const form = new Form(byId("analyse-fields", HTMLElement), ANALYSE_GROUPS);
const chooser = byId("file", HTMLInputElement);
const cells = byId("cells", HTMLTextAreaElement);
const result = new Result(byId("analyse-result", HTMLElement), ({ file = [], ...others }) => {
  byId("file-error", HTMLElement).textContent = [...file.slice(0, 5), ...(file.length > 5 ? ["More rows have faults."] : [])].join("\n");
  return form.blame(others);
}, "Give the results of a test and say how it was run, to get the life in use with its limits.");

/** A first plan for the next test: the fitted life, at the same stresses and for as long. @param {JsonObject} design @param {FitAnswer} fit @returns {Call} */
function nextPlan(design, fit) {
  const stages = fit.steps ?? fit.levels ?? [];
  const use = Number(valueAt(design, "stress.use"));
  const tested = [...new Set(stages.map((stage) => stage.stress ?? use))].filter((level) => level > use).sort((a, b) => a - b);
  const wholeCycles = fit.distribution === "geometric";
  const stress = { .../** @type {JsonObject} */ (design.stress), levels: [...tested.slice(0, 1), ...tested.slice(1).slice(-1)] };
  const units = fit.steps?.[0]?.atRisk ?? stages.reduce((sum, level) => sum + level.atRisk, 0);
  const body = { name: design.name, timeUnit: design.timeUnit, units, stress, life: fit.planningValues };
  return fit.steps || wholeCycles
    ? { route: STEPS, body: { ...body, schedule: { kind: design.endTime || wholeCycles ? "fixedEnd" : "runToFailure", endTime: design.endTime } } }
    : { route: LEVELS, body };
}

/** @param {JsonObject} design @param {FitAnswer} fit @param {(plan: Call) => void} carry @returns {View} */
function describeFit(design, fit, carry) {
  const words = wordsFor(design, fit.distribution === "geometric");
  const { reading, atUse } = fit;

  /** @type {[string, Estimate | null | undefined][]} */
  const named = [
    ["Mean life in use", atUse?.meanLife],
    ...(atUse?.quantiles ?? []).map((quantile) => /** @type {[string, Estimate]} */ ([`${percent(quantile.probability, 4)} failed in use by`, quantile.life])),
    ["Reliability at the mission time", atUse?.reliability],
    ...Object.entries(fit.parameters ?? {}),
    ...(fit.steps ?? fit.levels ?? []).map((stage, i) => /** @type {[string, Estimate | null]} */ ([`Mean life ${fit.steps ? `in step ${i + 1}` : `at ${words.stress(stage.stress)}`}`, stage.meanLife])),
  ];
  const estimates = named.flatMap(([name, estimate]) => (estimate ? [{ name, ...estimate }] : []));
  const methods = [...new Set(estimates.flatMap((estimate) => Object.keys(estimate.intervals)))];

  /** @param {Estimate["intervals"][string] | undefined} interval */
  function limits(interval) {
    if (!interval) return "–";
    if (interval.lower === null) return interval.upper === null ? "unbounded" : `up to ${number(interval.upper)}`;
    return interval.upper === null ? `${number(interval.lower)} or more` : `${number(interval.lower)} to ${number(interval.upper)}`;
  }

  const level = percent(Number(design.confidence ?? 0.95), 4);
  const first = atUse?.quantiles[0];
  const taken = Object.entries(reading.columns).flatMap(([role, header]) => (header === null ? [] : [`“${header}” as ${role}`]));
  const read = [
    `${number(reading.rows)} rows gave ${number(reading.failed)} failed and ${number(reading.censored)} censored units, taking ${taken.join(", ")}.`,
    reading.failedCode === null ? "" : `“${reading.failedCode}” means failed.`,
    reading.unusedColumns.length === 0 ? "" : `Not used: ${reading.unusedColumns.join(", ")}.`,
    ...reading.notes,
  ];
  const next = make("button", { type: "button", onclick: () => carry(nextPlan(design, fit)) }, "Plan the next test from this fit");
  return {
    lead: atUse && first ? `At ${words.stress(Number(valueAt(design, "stress.use")))}, ${percent(first.probability, 4)} fail by ${words.time(first.life.value)}`
      : design.stress ? "These results give no life in use" : "Each step's mean life is in the table",
    sentences: atUse && first
      ? [`Its ${level} limits are ${limits(first.life.intervals.likelihood ?? Object.values(first.life.intervals)[0])}. The ${fit.distribution.replace("weibull", "Weibull")} fit gives a mean life in use of ${words.time(atUse.meanLife.value)}.`]
      : [],
    before: [make("h3", {}, "How the results were read"), make("p", {}, read.join(" ")), make("div", { className: "actions", hidden: !fit.planningValues }, next)],
    figures: [
      table(`Estimates, with ${level} limits`, ["", "Estimate", ...methods], estimates.map((estimate) =>
        [estimate.name, number(estimate.value), ...methods.map((method) => limits(estimate.intervals[method]))])),
      ...(fit.ranking ? [table("Distributions compared", ["", "AIC above the best", "Mean life in use"], fit.ranking.map((one) =>
        [one.distribution, number(one.aicAboveBest), words.time(one.meanLifeAtUse)]))] : []),
    ],
  };
}

/** @param {(plan: Call) => void} carry Opens a plan in the Plan tab. */
export function startAnalyse(carry) {
  async function estimate() {
    const file = chooser.files?.[0] ?? (cells.value.trim() ? new File([cells.value], "results.txt") : undefined);
    if (!file) return result.say("Choose a file, or paste cells, first.");
    const call = { route: "/v1/fits/upload", body: form.read(), file };
    if (await result.show(call, (/** @type {FitAnswer} */ fit) => describeFit(call.body, fit, carry))) result.reveal();
  }

  // A file is read at once if the form already says how the test was run.
  function takeFile() {
    cells.value = "";
    if (form.value("changeTimes") || form.value("stress.use")) estimate();
  }

  const zone = byId("drop", HTMLElement);
  const tab = byId("analyse", HTMLElement);
  tab.ondragover = (event) => {
    event.preventDefault();
    zone.classList.add("over");
  };
  tab.ondragleave = () => zone.classList.remove("over");
  tab.ondrop = (event) => {
    zone.classList.remove("over");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (event.dataTransfer.files.length > 1) return result.say("Drop one file at a time.");
    chooser.files = event.dataTransfer.files;
    takeFile();
  };
  chooser.onchange = takeFile;
  cells.oninput = () => (chooser.value = "");
  byId("example-results", HTMLButtonElement).onclick = async () => {
    form.write(await (await fetch("examples/capacitor-design.json")).json());
    cells.value = await (await fetch("examples/capacitor-results.csv")).text();
    chooser.value = "";
    await estimate();
  };
  byId("analyse-form", HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    estimate();
  };
}
