/** The pane that shows an answer: its sentences, warnings, picture and figures, and its downloads. */
/** @import { Answer, Call, View } from "./contract.js" */
import { asCurl, Refusal, send } from "./api.js";
import { copy, make } from "./dom.js";

const DOWNLOADS = [
  ["Printable report", "text/html", "html"],
  ["Table (CSV)", "text/csv", "csv"],
  ["Pictures (SVG)", "image/svg+xml", "svg"],
  ["JSON", "application/json", "json"],
];

export class Result {
  /**
   * @param {HTMLElement} pane
   * @param {(errors: Record<string, string[]>) => string[]} blame Shows errors at their fields, and returns the rest.
   * @param {string} invitation Shown until there is an answer.
   */
  constructor(pane, blame, invitation) {
    this.pane = pane;
    this.blame = blame;
    this.current = new AbortController();
    this.invitation = invitation;
    this.headline = make("div", { role: "status" });
    this.rest = make("div");
    this.picture = make("img");
    pane.append(this.headline, this.rest);
    this.invite();
  }

  get isBusy() {
    return this.pane.ariaBusy === "true";
  }

  invite() {
    this.say(this.invitation, "hint");
  }

  /** Puts a message in place of the answer, and drops any request in hand. @param {string} message */
  say(message, className = "problem") {
    this.current.abort();
    this.pane.ariaBusy = null;
    this.headline.replaceChildren(make("p", { className }, message));
    this.rest.replaceChildren();
  }

  /**
   * Replaces any request still in hand. An old answer never stays beside a form that no longer gives it.
   * @template {Answer} Found
   * @param {Call} call
   * @param {(answer: Found) => View} describe
   * @param {(signal: AbortSignal) => Promise<unknown>} [ask]
   * @returns {Promise<Found | undefined>}
   */
  async show(call, describe, ask = async (signal) => (await send(call, "application/json", signal)).json()) {
    this.current.abort();
    const { signal } = (this.current = new AbortController());
    this.pane.ariaBusy = "true";
    try {
      const answer = /** @type {Found} */ (await ask(signal));

      // The figures are worth showing even if the service is too busy for the picture.
      const picture = await send(call, "image/svg+xml", signal).then((response) => response.blob()).catch(() => undefined);
      signal.throwIfAborted();
      this.blame({});
      this.fill(call, answer, describe(answer), picture);
      this.pane.ariaBusy = null;
      return answer;
    } catch (failure) {
      if (!signal.aborted) this.refuse(failure);
      return undefined;
    }
  }

  /** On a narrow screen the result lies below the form. */
  reveal() {
    if (this.headline.getBoundingClientRect().top > innerHeight || this.headline.getBoundingClientRect().top < 0) this.pane.scrollIntoView();
  }

  /** @param {unknown} failure */
  refuse(failure) {
    const errors = failure instanceof Refusal ? failure.errors : {};
    const unplaced = this.blame(errors);
    this.say(!(failure instanceof Refusal) ? "The service did not answer. Check that it is running, and try again."
      : Object.keys(errors).length === 0 ? failure.message
      : unplaced.length > 0 ? unplaced.join(" ")
      : "There is no answer yet: see the message beside the marked field.");
  }

  /** @param {Call} call @param {Answer} answer @param {View} view @param {Blob | undefined} picture */
  fill(call, answer, view, picture) {
    URL.revokeObjectURL(this.picture.src);
    if (picture) Object.assign(this.picture, { src: URL.createObjectURL(picture), alt: "Charts of this answer. The tables below hold its figures." });
    const warnings = make("ul", { className: "warnings", hidden: answer.warnings.length === 0 }, ...answer.warnings.map((warning) => make("li", {}, warning.message)));
    this.headline.replaceChildren(make("h2", {}, view.lead), ...(view.sentences ?? []).map((sentence) => make("p", {}, sentence)), warnings);
    const frame = make("div", { className: "scroll", tabIndex: 0, role: "region", ariaLabel: "Charts" }, this.picture);
    const shown = picture ? frame : make("p", { className: "problem" }, "The picture could not be fetched. Try again.");
    this.rest.replaceChildren(...(view.before ?? []), shown, ...view.figures, ...this.takeAways(call));
  }

  /** @param {Call} call */
  takeAways(call) {
    const note = make("pre", { hidden: true, role: "status" });
    /** @param {string} text */
    const tell = (text) => Object.assign(note, { textContent: text, hidden: false });

    /** @param {string[]} form */
    async function download([, accept = "", extension]) {
      try {
        const href = URL.createObjectURL(await (await send(call, accept)).blob());
        make("a", { href, download: `stepstress${call.route.replace("/v1", "").replaceAll("/", "-")}.${extension}` }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
      } catch (failure) {
        tell(failure instanceof Refusal ? failure.message : "The service did not answer.");
      }
    }

    const curl = make("button", { type: "button", onclick: async () => tell(`# ${(await copy(asCurl(call))) ? "Copied." : "Copy this."}\n${asCurl(call)}`) }, "Copy as curl");
    const buttons = DOWNLOADS.map((form) => make("button", { type: "button", onclick: () => download(form) }, form[0] ?? ""));
    return [make("h3", {}, "Download"), make("div", { className: "actions" }, ...buttons, curl), note];
  }
}
