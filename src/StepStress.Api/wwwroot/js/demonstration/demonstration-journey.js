/** Size a demonstration. */
import { Journey } from "../page/journey.js";
import { DEMONSTRATION } from "../page/routes.js";
import { Handover } from "../protocol/handover.js";
import { Words } from "../scenario/words.js";
import { DEMONSTRATION_FORM } from "./demonstration-form.js";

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

  constructor() {
    super("demonstrate", [DEMONSTRATION], DEMONSTRATION_FORM);
    this.pane.onEmptied = () => this.#handover.offer(undefined);
  }

  opening() {
    return { route: DEMONSTRATION, body: OPENING };
  }

  /** The dates change no figure. @param {string} key */
  edited(key) {
    if (this.#handover.takes(key)) this.save();
    else super.edited(key);
  }

  async answer() {
    const call = this.pane.readForm();
    if (!call) return;
    await this.pane.show(call, (_, { protocol }) => {
      this.#handover.offer(protocol && { protocol, words: new Words(call.body) });
      return {};
    });
  }
}
