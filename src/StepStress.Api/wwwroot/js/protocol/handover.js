/** What the engineer hands to the technician: the protocol, the calendar file and the failure log. */
/** @import { Form } from "../form/form.js" */
/** @import { Protocol } from "../contract.js" */
/** @import { Words } from "../scenario/words.js" */
import { actions, button, find, make, save } from "../page/dom.js";
import { textAt } from "../page/json.js";
import { calendarOf } from "./calendar.js";
import { Clock, clockIn } from "./clock.js";
import { howToLog, spreadsheetOf, unitsOf } from "./failure-log.js";
import { showSheet } from "./sheet.js";

/** @typedef {{ protocol: Protocol, words: Words }} Subject */

/** As many rows as an upload takes. */
const MOST_LOGGED_UNITS = 200_000;

export class Handover {
  /** @type {Subject | undefined} */
  #subject;
  #note = make("p", { role: "status" });

  /** @param {HTMLElement} root @param {Form} form It has the fields of the clock. */
  constructor(root, form) {
    this.form = form;
    this.element = find(".handover", HTMLElement, root);
    const buttons = [
      button("Printable protocol", () => this.#subject && showSheet(this.#subject, this.#clock()), "primary"),
      button("Calendar file", () => this.#saveCalendar()),
      button("Failure log (CSV)", () => this.#saveLog()),
    ];
    this.element.append(actions(...buttons), this.#note);
  }

  /** Takes up an edit of the clock; false for any other field. @param {string} key */
  takes(key) {
    if (key !== "start" && key !== "pace") return false;
    this.form.check();
    this.#tellEnd();
    return true;
  }

  /** @param {Subject | undefined} subject */
  offer(subject) {
    this.#subject = subject;
    this.element.hidden = !subject && !this.form.controlFor("pace")?.fault;
    this.#tellEnd();
  }

  #tellEnd() {
    const clock = this.#clock();
    const end = this.#subject?.protocol.timetable.at(-1)?.time;
    this.#note.textContent = clock && end ? `The test ends on ${clock.wordsAt(end)}.` : "";
  }

  reveal() {
    this.element.scrollIntoView();
    this.form.controlFor("start")?.focus();
  }

  #clock() {
    return this.#subject && Clock.of(this.form.text, this.#subject.words.timeUnit);
  }

  /** @param {string} ending @param {string} content @param {string} type */
  #save(ending, content, type) {
    const name = textAt(this.#subject?.words.request, "name")
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "");
    save(`${name || "life-test"}${ending}`, new Blob([content], { type }));
  }

  #saveCalendar() {
    const clock = this.#clock();
    if (clock && this.#subject) return this.#save(".ics", calendarOf(this.#subject, clock), "text/calendar");

    const lacking = this.form.controlFor(clockIn(this.form.text).start ? "pace" : "start");
    lacking?.mark({ message: "The calendar needs this." });
    lacking?.focus();
  }

  #saveLog() {
    if (!this.#subject) return;
    const fits = unitsOf(this.#subject) <= MOST_LOGGED_UNITS;
    if (fits) this.#save("-failure-log.csv", spreadsheetOf(this.#subject), "text/csv");
    this.#note.textContent = fits
      ? `${howToLog(this.#subject)} Then give the file to Follow or Analyse.`
      : "There are too many units for a row each. Log them in groups, with a count.";
  }
}
