/** Plan a test. */
/** @import { Call, PlanAnswer, Report } from "../contract.js" */
/** @import { Found } from "./settled.js" */
import { actions, button, find } from "../page/dom.js";
import { Journey } from "../page/journey.js";
import { go } from "../page/navigation.js";
import { COMPARISON, STEPS } from "../page/routes.js";
import { clockIn } from "../protocol/clock.js";
import { Handover } from "../protocol/handover.js";
import { Words } from "../scenario/words.js";
import { Studies } from "../studies/studies.js";
import { PLAN_FORM, QUESTIONS } from "./plan-form.js";
import { toAnalyse, toFollow } from "./settled.js";
import { constantBeside, otherAims, takeUpEither } from "./side-questions.js";

/** It has no name, and no setting in a fold, so that typing over it leaves nothing behind. */
const OPENING = {
  timeUnit: "hours",
  units: 40,
  stress: { use: 55, levels: [95, 150], relation: "arrhenius", unit: "°C" },
  life: { distribution: "weibull", shape: 2, slope: 0.7, points: [{ stress: 150, time: 60, fractionFailed: 0.5 }] },
  uncertainty: { lifeFactor: 2 },
  schedule: { kind: "fixedEnd", endTime: 1000 },
  criteria: ["C"],
};

export class PlanJourney extends Journey {
  #handover = new Handover(this.root, this.form);
  #studies = new Studies(find("#studies", HTMLElement), this.form);

  /** @type {Found | undefined} */
  #found;

  constructor() {
    super("plan", Object.keys(QUESTIONS), PLAN_FORM);
    this.pane.onEmptied = () => this.#take(undefined);
  }

  opening() {
    return { route: STEPS, body: OPENING };
  }

  /** The protocol's own fields change no figure. @param {string} key */
  edited(key) {
    if (this.#handover.takes(key)) this.save();
    else super.edited(key);
  }

  async answer() {
    const call = this.pane.readForm();
    if (!call) return;
    await this.pane.show(call, (/** @type {PlanAnswer} */ answer, report, signal) => {
      this.#take(foundIn(call, answer, report));
      return this.#additions(call, signal);
    });
  }

  /** Opens the plan in Follow, or says why it cannot. */
  async handToFollow() {
    if (!this.#found) await this.resume();
    if (!this.#found?.plan.steps) return "There is no plan of steps in Plan yet. Make one there, and choose “Follow this test”.";
    const { call, notes } = toFollow(this.#found);
    await go({ call, ...clockIn(this.form.text) }, notes);
    return undefined;
  }

  /** @param {Found | undefined} found */
  #take(found) {
    this.#found = found;
    this.#handover.offer(found && { protocol: found.protocol, words: new Words(found.call.body) });
    this.#studies.take(found);
  }

  /** @param {string} route */
  async #switchTo(route) {
    this.form.enter("route", route);
    await this.run();
    this.reveal();
  }

  /** @param {Call} call @param {AbortSignal} signal */
  #additions(call, signal) {
    const switchTo = (/** @type {string} */ route) => this.#switchTo(route);
    if (call.route === COMPARISON) return { next: [takeUpEither(call, switchTo)] };
    const found = this.#found;
    return {
      next: [found && this.#nextSteps(found)],
      parts: [found && constantBeside(call, switchTo, this.form, signal), otherAims(call, this.form, signal)],
    };
  }

  /** @param {Found} found */
  #nextSteps(found) {
    return actions(
      button("Protocol and dates", () => this.#handover.reveal(), "primary"),
      button("Check this plan", () => this.#studies.reveal()),
      found.plan.steps && button("Follow this test", () => this.handToFollow()),
      button("Analyse its results", () => go({ call: toAnalyse(found) }, ["The design is the plan's. Correct it where the test was run otherwise."])),
    );
  }
}

/**
 * The plan that leads, if it can be run.
 * @param {Call} call @param {PlanAnswer} answer @param {Report} report @returns {Found | undefined}
 */
function foundIn(call, answer, { protocol }) {
  const plan = answer.plan ?? answer.plans?.[0];
  return plan && protocol && { call, plan, protocol, planningValues: answer.planningValues };
}
