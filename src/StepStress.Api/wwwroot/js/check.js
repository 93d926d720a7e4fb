/** The Check tab: studies of the plan that stands in the Plan tab. */
/** @import { Answer, Call, Group, JsonObject, Lookup, Plan, View } from "./contract.js" */
import { stream } from "./api.js";
import { describeCoverage, describeRobustness, describeSensitivity, describeSimulation } from "./check-view.js";
import { byId, number } from "./dom.js";
import { Form } from "./form.js";
import { numbersIn, valueAt } from "./json.js";
import { plansIn } from "./plan-view.js";
import { currentPlan } from "./plan.js";
import { Result } from "./result.js";

const VIEWS = /** @type {Record<string, (answer: Answer) => View>} */ (/** @type {unknown} */ ({
  sensitivity: describeSensitivity, robustness: describeRobustness, coverage: describeCoverage, simulation: describeSimulation,
}));

/** @type {{ request: JsonObject, plans: Plan[] }} */
let subject = { request: {}, plans: [] };

const optimized = () => "schedule" in subject.request;
const hasStepLives = () => subject.plans.some((plan) => plan.steps) && ["geometric", "exponential"].includes(String(valueAt(subject.request, "life.distribution")));

/** @param {Lookup} value */
const varies = (value) => value("ui.study") === "sensitivity";

/** @type {Group[]} */
const GROUPS = [{
  legend: "The study",
  fields: [
    {
      path: "ui.study", label: "Question", type: "select",
      options: [["simulation", "Will the test give the precision promised?"], ["sensitivity", "What if a guess is wrong?", optimized],
        ["robustness", "What if the plan rests on a pilot test?", optimized], ["coverage", "Which interval can be trusted?", hasStepLives]],
    },
    { path: "ui.plan", label: "Plan to run", type: "select", options: [], when: (value) => ["simulation", "coverage"].includes(value("ui.study")) },
    { path: "parameter", label: "Number to vary", type: "select", options: [], when: varies },
    { path: "values", label: "Values to try", type: "numbers", hint: "Parted by commas or spaces.", when: varies },
    { path: "replicates", label: "Tests to simulate", type: "number", hint: "Empty for the usual number.", when: (value) => !varies(value) },
    { path: "seed", label: "Seed", type: "number", hint: "The same seed gives the same answer.", when: (value) => !varies(value) },
  ],
}];

const form = new Form(byId("check-fields", HTMLElement), GROUPS);
const result = new Result(byId("check-result", HTMLElement), (errors) => form.blame(errors), "A plan rests on guesses and on large samples. Run a study to see how far it can be trusted.");
const progress = byId("progress", HTMLProgressElement);
const cancel = byId("cancel", HTMLButtonElement);

/** The evaluation request for one of the plans found. @param {Plan} plan @returns {JsonObject} */
function testOf(plan) {
  const { name, timeUnit, stress, life, quantile, missionTime, confidence, withdrawals, conditionOnLastStep, conditionOnFailures, optimizeLevels } = subject.request;
  const shared = { name, timeUnit, stress, life, quantile, missionTime, confidence };
  if (!plan.levels) return { ...shared, withdrawals, conditionOnLastStep, conditionOnFailures, units: plan.units, changeTimes: plan.changeTimes, endTime: plan.endTime };

  const test = { ...shared, allocatedUnits: plan.levels.map((level) => level.units), endTimes: plan.levels[0]?.endTime ? plan.levels.map((level) => level.endTime) : undefined };
  if (!optimizeLevels) return test;

  // The plan chose its own stresses, and says what the mean life is at each.
  const { distribution, shape, sigma } = /** @type {JsonObject} */ (life);
  const levels = plan.levels.map((level) => level.stress);
  return { ...test, stress: { .../** @type {JsonObject} */ (stress), levels }, life: { distribution, shape, sigma, meanLives: plan.levels.map((level) => level.meanLife) } };
}

function suggestValues() {
  const base = Number(valueAt(subject.request, form.value("parameter")));
  const whole = Number.isInteger(base) && Math.abs(base) >= 10;
  const values = [0.7, 0.85, 1, 1.15, 1.3].map((factor) => (factor === 1 ? base : whole ? Math.round(base * factor) : Number((base * factor).toPrecision(3))));
  form.control("values")?.write([...new Set(values)]);
}

/** Takes up the Plan tab's plan. */
export async function refreshCheck() {
  const current = await currentPlan();
  const request = current?.call.body ?? {};
  const changed = JSON.stringify(request) !== JSON.stringify(subject.request);
  subject = { request, plans: current?.answer ? plansIn(current.answer).filter((plan) => plan.units !== null) : [] };
  byId("checked-plan", HTMLElement).textContent = subject.plans.length > 0 ? `This checks the plan in the Plan tab${request.name ? `: ${request.name}` : ""}.` : "First get a plan in the Plan tab.";
  form.control("ui.plan")?.offer(subject.plans.map((plan, i) => [
    String(i),
    `${plan.criterion ?? "Your plan"}: ${plan.changeTimes ? `change at ${plan.changeTimes.map((time) => number(time)).join("; ")}` : "constant stress"}`,
    (value) => value("ui.study") !== "coverage" || Boolean(plan.steps),
  ]));
  const numbers = numbersIn(request).sort(([a], [b]) => Number(b.startsWith("life")) - Number(a.startsWith("life")));
  form.control("parameter")?.offer(numbers.map(([path, value]) => [path, `${path} (now ${value})`]));
  form.refresh();
  if (changed) {
    result.invite();
    form.control("values")?.write([]);
  }
}

export function startCheck() {
  byId("check-fields", HTMLElement).addEventListener("input", (event) => {
    if (varies((path) => form.value(path)) && (event.target === form.control("parameter")?.input || (event.target === form.control("ui.study")?.input && !form.value("values")))) suggestValues();
  });
  cancel.onclick = () => {
    result.say("The study was cancelled.");
    progress.value = 0;
    byId("run", HTMLButtonElement).focus();
  };
  byId("check-form", HTMLFormElement).onsubmit = async (event) => {
    event.preventDefault();
    const study = form.value("ui.study");
    const plan = subject.plans[Number(form.value("ui.plan"))];
    if (!plan) return result.say("There is no plan to check. Get one in the Plan tab first.");

    /** @type {Call} */
    const call = { route: `/v1/studies/${study}`, body: { ...(form.value("ui.plan") ? { test: testOf(plan) } : { plan: subject.request }), ...form.read() } };
    progress.value = 0;
    cancel.disabled = false;
    const describe = /** @type {(answer: Answer) => View} */ (VIEWS[study]);
    if (await result.show(call, describe, (signal) => stream(call, (fraction) => (progress.value = fraction), signal))) result.reveal();
    cancel.disabled = !result.isBusy;
  };
}
