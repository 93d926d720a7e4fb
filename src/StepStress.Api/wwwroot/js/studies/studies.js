/** "Check this plan": studies of how far the plan can be trusted. They take seconds, so they run only when asked. */
/** @import { Found } from "../plan/settled.js" */
import { Form } from "../form/form.js";
import { find } from "../page/dom.js";
import { listAt } from "../page/json.js";
import { Pane } from "../page/pane.js";
import { recall, remember } from "../page/session.js";
import { replannable, testOf } from "../plan/settled.js";
import { studyForm } from "./study-form.js";

/** @param {Found} found */
const leadPlan = ({ call }) => ({ plan: { ...call.body, criteria: listAt(call.body, "criteria").slice(0, 1) } });

/** What each study is given. @type {Record<string, (found: Found) => import("../contract.js").JsonObject>} */
const SUBJECTS = {
  simulation: (found) => ({ test: testOf(found) }),
  replanning: (found) => ({ plan: replannable(found) }),
  sensitivity: leadPlan,
  robustness: leadPlan,
  coverage: (found) => ({ test: testOf(found) }),
};

export class Studies {
  /** @type {Found | undefined} */
  #found;

  /** @param {HTMLElement} element @param {Form} planForm */
  constructor(element, planForm) {
    this.element = element;
    const blueprint = studyForm(() => ({ found: this.#found, planFields: planForm.fields }));
    this.form = new Form("study", blueprint, element, () => this.#edited());
    this.form.neighbour = planForm;
    this.form.restore(recall("study") ?? this.form.draft());
    this.pane = new Pane(find(".study-answer", HTMLElement, element), this.form, "h3");
    find("form", HTMLFormElement, element).onsubmit = (event) => {
      event.preventDefault();
      this.#run();
    };
  }

  /** @param {Found | undefined} found */
  take(found) {
    const isSame = JSON.stringify(found?.call) === JSON.stringify(this.#found?.call);
    this.#found = found;
    this.element.hidden = !found;
    if (isSame) return;
    this.form.draw();
    this.#edited();
  }

  reveal() {
    this.form.controlFor("study")?.focus();
  }

  #edited() {
    remember("study", this.form.draft());
    this.form.check();
    this.pane.say("");
  }

  async #run() {
    const { call, faulty } = this.form.check();
    if (faulty.length > 0 || !this.#found) return void this.form.focusFault();

    const subject = SUBJECTS[this.form.text("study") || "simulation"]?.(this.#found);
    const answer = await this.pane.show({ route: call.route, body: { ...subject, ...call.body } });
    if (answer) this.pane.reveal();
    else this.form.focusFault();
  }
}
