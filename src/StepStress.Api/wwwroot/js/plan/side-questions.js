/** What else the same form could ask. Each is fetched beside the plan, and filled in when it comes. */
/** @import { Answer, Call } from "../contract.js" */
/** @import { Form } from "../form/form.js" */
import { ask, askReport, reasonOf } from "../page/api.js";
import { actions, aside, button, fold, make, paragraph } from "../page/dom.js";
import { listAt, textAt } from "../page/json.js";
import { sectionOf } from "../page/report-view.js";
import { COMPARISON, LEVELS, STEPS } from "../page/routes.js";
import { Words } from "../scenario/words.js";
import { usualAims } from "./aims.js";

/** @typedef {(route: string) => void} Switch Asks the same form for another kind of plan. */

/** @param {Call} call */
const hasDeadline = (call) => textAt(call.body, "schedule.kind") === "fixedEnd";

/** @param {Call} call Of a comparison. @param {Switch} switchTo */
export const takeUpEither = (call, switchTo) =>
  actions(
    button("Plan the steps", () => switchTo(STEPS)),
    hasDeadline(call) && button("Plan at constant stress", () => switchTo(LEVELS)),
  );

/**
 * What constant stress would give by a step plan's deadline.
 * @param {Call} call @param {Switch} switchTo @param {Form} form @param {AbortSignal} signal
 */
export function constantBeside(call, switchTo, form, signal) {
  if (call.route !== STEPS || new Words(call.body).isInCycles || !hasDeadline(call)) return undefined;
  const content = make("div", {}, aside("Comparing…"));

  async function compare() {
    const body = { ...call.body, criteria: [textAt(call.body, "criteria[0]")] };
    const { summary } = /** @type {Answer} */ (await ask({ route: COMPARISON, body }, signal));
    content.replaceChildren(
      paragraph(summary.headline),
      make("ul", { className: "options" }, ...summary.details.slice(1).map((test) => make("li", {}, test))),
      actions(button("Plan at constant stress", () => switchTo(LEVELS), "small")),
    );
  }

  compare().catch((failure) => {
    content.replaceChildren(aside(`This plan cannot be compared. ${form.reword(reasonOf(failure))}`));
  });
  return make("div", { className: "figures" }, make("h3", {}, "Constant stress, by the same deadline"), content);
}

/**
 * The plans for the usual other aims, which are found when the fold is opened.
 * @param {Call} call @param {Form} form @param {AbortSignal} signal
 */
export function otherAims(call, form, signal) {
  const asked = listAt(call.body, "criteria").map(String);
  if (asked.length !== 1 || ![STEPS, LEVELS].includes(call.route)) return undefined;
  const content = make("div", {}, aside("Finding them…"));

  async function findOthers() {
    const criteria = [...new Set([...asked, ...usualAims(new Words(call.body).isInCycles)])];
    try {
      const { sections } = await askReport({ ...call, body: { ...call.body, criteria } }, signal);
      const others = sections.slice(1 - criteria.length);
      content.replaceChildren(...others.map((section) => sectionOf({ ...section, isDetail: false })));
    } catch (failure) {
      content.replaceChildren(aside(form.reword(reasonOf(failure))));
    }
  }

  const element = fold("Plans for other aims", content);
  element.addEventListener("toggle", findOthers, { once: true });
  return make("div", { className: "figures detail" }, element);
}
