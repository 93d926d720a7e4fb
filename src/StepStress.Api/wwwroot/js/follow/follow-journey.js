/** Follow a running test. */
/** @import { AdviceAnswer, Call, JsonObject } from "../contract.js" */
import { watchForFiles } from "../analyse/drop-zone.js";
import { writeNumber } from "../form/numbers.js";
import { actions, button, find, make, paragraph } from "../page/dom.js";
import { toShown } from "../page/format.js";
import { Journey } from "../page/journey.js";
import { has, listAt, numberAt, objectAt, without } from "../page/json.js";
import { go } from "../page/navigation.js";
import { CONTINUATION, FIT } from "../page/routes.js";
import { designOf, stressesOf } from "../plan/settled.js";
import { Clock } from "../protocol/clock.js";
import { readLog } from "../protocol/log-reader.js";
import { timeUnitOf } from "../scenario/life-fields.js";
import { FOLLOW_FORM } from "./follow-form.js";
import { runningLog } from "./running-log.js";

export class FollowJourney extends Journey {
  #output = find(".log-reading", HTMLElement, this.root);
  #nowButton = find(".take-now", HTMLButtonElement, this.root);

  /** @param {() => void} takePlan Brings the plan that stands in the Plan journey. */
  constructor(takePlan) {
    super("follow", [CONTINUATION], FOLLOW_FORM);
    this.takePlan = takePlan;
    watchForFiles(
      this.root,
      (file) => readLog(this.form, this.#output, file, runningLog),
      (message) => (this.#output.textContent = message),
    );
    this.#nowButton.onclick = () => this.#takeNow();
  }

  /** @param {import("../page/link.js").Link} link @param {string[]} [notes] @param {string} [example] */
  open(link, notes, example) {
    this.#output.replaceChildren();
    return super.open(link, notes, example);
  }

  async answer() {
    this.#nowButton.hidden = !this.#clock();
    if (this.form.isEmpty) {
      const start = button("take the plan that stands in Plan", this.takePlan, "link");
      return this.pane.say(
        make(
          "span",
          {},
          "Give the failures so far, and learn whether to raise the stress now or later. To begin, ",
          start,
          ", or start from the example.",
        ),
        "invitation",
      );
    }

    const call = this.pane.readForm();
    if (!call) return;
    await this.pane.show(withoutModes(call), (/** @type {AdviceAnswer} */ answer) => {
      const analyse = button("Analyse these results", () => go({ call: toFit(call.body, answer) }));
      const canBeFitted = answer.steps.filter((step) => step.failures > 0).length > 1;
      return { next: [this.#dateOfNextChange(call.body, answer), canBeFitted && actions(analyse)] };
    });
  }

  /** @param {JsonObject} request @param {AdviceAnswer} answer */
  #dateOfNextChange(request, { steps }) {
    const next = steps.find((step) => step.start > (numberAt(request, "now") ?? 0) && step.end !== step.start);
    const date = next && this.#clock()?.wordsAt(toShown(next.start));
    return date && paragraph(`The next change falls on ${date}.`);
  }

  #clock() {
    return Clock.of(this.form.text, timeUnitOf(this.form.text));
  }

  #takeNow() {
    const elapsed = Math.max(this.#clock()?.timeAt(new Date()) ?? 0, 0);
    const isInCycles = this.form.text("life.distribution") === "geometric";
    this.form.enter("now", writeNumber(isInCycles ? Math.floor(elapsed) : toShown(elapsed), {}));
  }
}

/** The advice counts failures of every mode alike. The modes are kept for the analysis. @param {Call} call */
function withoutModes({ route, body }) {
  if (!has(body, "observations")) return { route, body };
  const rows = listAt(body, "observations").map((row) => without(/** @type {JsonObject} */ (row), ["cause"]));
  return { route, body: { ...body, observations: rows } };
}

/** The test so far, as if it ended now. @param {JsonObject} request @param {AdviceAnswer} answer @returns {Call} */
function toFit(request, answer) {
  const plan = objectAt(request, "plan");
  const now = numberAt(request, "now") ?? 0;
  const run = answer.steps.filter((step) => step.start < now && step.end !== step.start);
  const stages = run.map((step) => ({ start: step.start, stresses: stressesOf(step) }));
  const batch = { units: numberAt(plan, "units") ?? 0, stages, end: now, profile: null };

  // A fit by causes needs one for every failure, and only a failure has one.
  const rows = /** @type {JsonObject[]} */ (listAt(request, "observations"));
  const withMode = (/** @type {JsonObject} */ row) =>
    row.status === "censored" ? without(row, ["cause"]) : { cause: "unknown", ...row };
  const observations = rows.some((row) => row.cause) ? rows.map(withMode) : rows;
  return { route: FIT, body: { ...designOf(plan, [batch]), observations } };
}
