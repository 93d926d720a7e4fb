/** Size a demonstration, and judge it when it has been run. */
/** @import { Protocol } from "../contract.js" */
import { watchForFiles } from "../analyse/drop-zone.js";
import { writeNumber } from "../form/numbers.js";
import { actions, button, find } from "../page/dom.js";
import { Journey } from "../page/journey.js";
import { enter } from "../page/navigation.js";
import { DEMONSTRATED, DEMONSTRATION } from "../page/routes.js";
import { Handover } from "../protocol/handover.js";
import { readLog } from "../protocol/log-reader.js";
import { Words } from "../scenario/words.js";
import { DEMONSTRATION_FORM, isFinished } from "./demonstration-form.js";
import { finishedLog } from "./finished-log.js";

const OPENING = {
  timeUnit: "hours",
  requirement: { reliability: 0.99, time: 5000 },
  confidence: 0.9,
  units: 30,
  stress: { use: 55, levels: [110], relation: "arrhenius", unit: "°C" },
  life: { distribution: "weibull", shape: 2, slope: 0.7 },
};

export class DemonstrationJourney extends Journey {
  #handover = new Handover(this.root, this.form);
  #logReading = find(".log-reading", HTMLElement, this.root);

  constructor() {
    super("demonstrate", [DEMONSTRATION, DEMONSTRATED], DEMONSTRATION_FORM);
    this.pane.onEmptied = () => this.#handover.offer(undefined);
    const refuse = (/** @type {string} */ message) => (this.#logReading.textContent = message);
    watchForFiles(this.root, (file) => this.#takeLog(file), refuse);
  }

  opening() {
    return { route: DEMONSTRATION, body: OPENING };
  }

  /** The protocol's own fields change no figure. @param {string} key */
  edited(key) {
    if (this.#handover.takes(key)) this.save();
    else super.edited(key);
  }

  async answer() {
    find(".drop", HTMLElement, this.root).hidden = !isFinished(this.form.text);
    const call = this.pane.readForm();
    if (!call) return;
    await this.pane.show(call, (_, { protocol }) => {
      this.#handover.offer(protocol && { protocol, words: new Words(call.body) });
      if (!protocol) return {};
      const prepare = button("Protocol and dates", () => this.#handover.reveal(), "primary");
      return { next: [actions(prepare, button("Enter its results", () => this.#askForResults(protocol)))] };
    });
  }

  /** Keeps the units and the time as the protocol has them. @param {Protocol} protocol */
  #askForResults({ batches: [batch] }) {
    enter(this);
    this.#logReading.replaceChildren();
    this.form.enter("units", String(batch?.units));
    this.form.enter("endTime", writeNumber(batch?.end ?? 0, {}));
    this.form.enter("failures", "");
    this.form.enter("find", "result");
    this.form.controlFor("failures")?.focus();
  }

  /** @param {File} file */
  #takeLog(file) {
    if (isFinished(this.form.text)) return readLog(this.form, this.#logReading, file, finishedLog);
    return this.pane.say("To judge a finished test, choose “Enter its results” first, and then give its log.");
  }
}
