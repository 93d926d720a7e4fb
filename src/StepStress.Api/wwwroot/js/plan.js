/** The Plan tab. It recomputes as one types, and keeps the address a link to the form. */
/** @import { Call, Example, PlanAnswer } from "./contract.js" */
import { byId, copy, make } from "./dom.js";
import { Form } from "./form.js";
import { callIn, fragmentOf } from "./link.js";
import { COMPARISON, formValues, LEVELS, OWN_LEVELS, OWN_STEPS, PLAN_GROUPS, STEPS } from "./plan-fields.js";
import { describePlan } from "./plan-view.js";
import { Result } from "./result.js";

const ROUTES = [STEPS, LEVELS, COMPARISON, OWN_STEPS, OWN_LEVELS];
const TYPING_PAUSE_MS = 250;

const form = new Form(byId("plan-fields", HTMLElement), PLAN_GROUPS);
const result = new Result(byId("plan-result", HTMLElement), (errors) => form.blame(errors), "");
const picker = byId("example", HTMLSelectElement);
let pause = 0;

/** The latest request, with its answer once that has come. @type {Promise<{ call: Call, answer: PlanAnswer | undefined } | undefined>} */
let latest = Promise.resolve(undefined);

export const currentPlan = () => (pause ? recompute() : latest);

export function recompute() {
  clearTimeout(pause);
  pause = 0;
  const call = { route: form.value("ui.route"), body: form.read() };
  history.replaceState(null, "", fragmentOf(call));
  return (latest = result.show(call, (/** @type {PlanAnswer} */ answer) => describePlan(call.body, answer)).then((answer) => ({ call, answer })));
}

/** @param {Call} call */
export function openPlan(call, example = "") {
  picker.value = example;
  form.write(formValues(call.route, call.body));
  return recompute();
}

function openLink() {
  const call = callIn(location.hash, ROUTES);
  if (call) openPlan(call);
  else result.say("This link is cut short, or comes from a later release. Ask for it again, or start from an example.");
}

export async function startPlan() {
  /** @type {Example[]} */
  const examples = (await (await fetch("examples/index.json")).json()).filter((/** @type {Example} */ example) => ROUTES.includes(example.route));
  picker.append(...examples.map((example) => make("option", { value: example.name }, example.summary)));

  /** @param {Example | undefined} example */
  async function openExample(example) {
    if (example) openPlan({ route: example.route, body: await (await fetch(`examples/${example.name}.json`)).json() }, example.name);
  }

  picker.onchange = () => openExample(examples.find((example) => example.name === picker.value));
  byId("plan-fields", HTMLElement).addEventListener("input", () => {
    picker.value = "";
    clearTimeout(pause);
    pause = setTimeout(recompute, TYPING_PAUSE_MS);
  });
  byId("plan-form", HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    recompute().then((plan) => plan?.answer && result.reveal());
  };
  const linkButton = byId("copy-link", HTMLButtonElement);
  linkButton.onclick = async () => {
    linkButton.textContent = (await copy(location.href)) ? "Link copied" : "Copy the address bar";
    setTimeout(() => (linkButton.textContent = "Copy a link"), 3000);
  };
  addEventListener("hashchange", openLink);
  if (location.hash.length > 1) openLink();
  else await openExample(examples[0]);
}
