/** Analyse results. */
/** @import { Call, FitAnswer, Observation, Preview } from "../contract.js" */
/** @import { SavedForm } from "../page/journey.js" */
/** @import { Link } from "../page/link.js" */
import { writeField } from "../form/values.js";
import { ask, reasonOf, Refusal } from "../page/api.js";
import { actions, button, find, make } from "../page/dom.js";
import { number } from "../page/format.js";
import { Journey, TYPING_PAUSE_MS } from "../page/journey.js";
import { has, listAt } from "../page/json.js";
import { enter, go } from "../page/navigation.js";
import { DEGRADATION, DEGRADATION_UPLOAD, FIT, PREVIEW, UPLOAD } from "../page/routes.js";
import { ANALYSE_FORM, extraColumnsOf, isTyped } from "./analyse-form.js";
import { BlockEditor } from "./block-editor.js";
import { hasReadings } from "./degradation-fields.js";
import { watchForFiles } from "./drop-zone.js";
import { FileReading } from "./file-reading.js";
import { fileOf, keepFile, packed, PASTED, unpacked } from "./files.js";
import { nextTest } from "./next-test.js";
import { MOST_ROWS } from "./observation-fields.js";
import { PreviewView } from "./preview-view.js";
import { profiler } from "./profiler.js";
import { READING } from "./reading-fields.js";

const INVITATION = "Choose a file or paste cells. You will see at once how they are read, and then the life in use with its limits.";

export class AnalyseJourney extends Journey {
  #cells = find("#cells", HTMLTextAreaElement);
  #typing = 0;
  #reading = new FileReading(this.form);
  #blocks = new BlockEditor(find("#blocks", HTMLElement), this.form);
  #preview = new PreviewView(find("#preview", HTMLElement), this.form, (atOneStress) => this.#editRows(atOneStress));

  constructor() {
    super("analyse", [UPLOAD, FIT, DEGRADATION_UPLOAD, DEGRADATION], ANALYSE_FORM);
    watchForFiles(
      this.root,
      (file) => this.#takeFile(file),
      (message) => this.pane.say(message),
    );
    this.#cells.oninput = () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.#takeCells(), TYPING_PAUSE_MS);
    };
    this.#preview.reset();
  }

  /** An example's settings are noted, so that they can leave with its file. @param {Link} link @param {string[]} [notes] @param {string} [example] */
  async open(link, notes, example) {
    this.fill(link, notes, example);
    const { entered } = this.form.draft();
    const file = link.call.file ? keepFile(link.call.file) : "";
    this.form.restore({ ...this.form.draft(), entered: { ...entered, file, example: example ? JSON.stringify(entered) : "" } });
    this.#preview.reset();
    await this.run();
  }

  async toSaved() {
    const saved = await super.toSaved();
    const file = fileOf(saved?.texts.file ?? "");
    return saved && file ? { ...saved, file: await packed(file) } : saved;
  }

  /** @param {SavedForm | undefined} saved */
  prepareToLoad(saved) {
    const file = saved?.file && unpacked(saved.file);
    const load = super.prepareToLoad(saved);
    return () => {
      load();
      const draft = this.form.draft();
      this.form.restore({ ...draft, entered: { ...draft.entered, file: file ? keepFile(file) : "" } });
      this.#preview.reset();
      this.save();
    };
  }

  reveal() {
    const question = this.#preview.element.querySelector(".required :is(input, button)");
    if (question instanceof HTMLElement && !this.#preview.element.hidden) question.focus();
    else super.reveal();
  }

  async answer() {
    if (this.#typing) return;
    const file = this.#file();
    await this.#showSource(file);
    this.#blocks.show(file);
    if (file && !hasReadings(this.form.text)) return this.#readAndFit(file);

    // A preview is of lives only. The report on readings says how their file was read.
    this.#preview.element.hidden = true;
    if (file || isTyped(this.form.text)) return this.#fit(file);
    this.pane.say(
      this.form.text("file") && !fileOf(this.form.text("file"))
        ? "The file could not be kept. Choose it again: your settings are still here."
        : INVITATION,
      "invitation",
    );
  }

  #file() {
    const file = isTyped(this.form.text) ? undefined : fileOf(this.form.text("file"));
    return file?.size === 0 && file.name === PASTED ? undefined : file;
  }

  /** @param {File | undefined} file */
  async #showSource(file) {
    find(".drop", HTMLElement, this.root).hidden = isTyped(this.form.text);
    const cells = file?.name === PASTED ? await file.text() : "";
    if (!this.#typing && this.#cells.value !== cells) this.#cells.value = cells;
  }

  #takeCells() {
    this.#typing = 0;
    return this.#takeFile(new File([this.#cells.value], PASTED));
  }

  /** What was typed about the test stays. What belongs to the last file, or to an example, goes. @param {File} file */
  async #takeFile(file) {
    const isRetyped = file.name === PASTED && this.#file()?.name === PASTED;
    const { entered, labels } = this.form.draft();
    const example = JSON.parse(entered.example || "{}");
    const leaving = ["example", "source", ...(isRetyped ? [] : READING)];
    const kept = Object.entries(entered).filter(([key, text]) => !leaving.includes(key) && text !== example[key]);
    const followsAnother = !isRetyped && this.#file() !== undefined;
    if (followsAnother) enter(this);

    this.form.restore({ entered: { ...Object.fromEntries(kept), file: keepFile(file) }, proposed: {}, labels });
    this.#preview.reset();
    this.edited("file");
    if (followsAnother && kept.some(([key, text]) => key !== "file" && text))
      this.pane.notes = ["What you typed for the last file is still in the form. Check that it holds for this one."];
    await this.run();
    if (!isRetyped && !this.#preview.element.hidden) this.#preview.element.scrollIntoView({ block: "nearest" });
  }

  /** @param {File} file */
  async #readAndFit(file) {
    const signal = this.pane.begin();
    try {
      const { preview, questions } = await this.#reading.read(file, signal);
      this.#preview.show(file.name, preview, questions);
      this.save();
      const isOpen = questions.some((question) => question.required);
      if (isOpen && this.form.check().faulty.length === 0)
        return this.pane.say("The estimates will stand here, once what is marked above is settled.", "invitation");
      await this.#fit(file);
    } catch (failure) {
      if (signal.aborted) return;
      this.#preview.element.hidden = true;
      const isAboutFile = failure instanceof Refusal && "file" in failure.errors;
      if (isAboutFile || this.pane.readForm()) this.pane.refuse(failure);
    }
  }

  /** @param {File | undefined} file */
  async #fit(file) {
    const read = this.pane.readForm();
    if (!read) return;
    const call = file ? { ...read, file } : read;
    await this.pane.show(call, (/** @type {FitAnswer} */ fit, _, signal) => {
      this.#preview.makeRoom();
      const toldElsewhere = hasReadings(this.form.text) ? [] : ["file-doubtful"];
      const next = fit.planningValues && this.#action("Plan the next test", () => this.#planNext(call, fit));
      return { next: [next], parts: [profiler(call, fit, this.form, signal)], toldElsewhere };
    });
  }

  /** A button that says beside itself why it could not act. @param {string} label @param {() => Promise<void>} act */
  #action(label, act) {
    const note = make("span", { role: "status" });
    return actions(
      button(label, () => act().catch((failure) => (note.textContent = this.form.reword(reasonOf(failure))))),
      note,
    );
  }

  /** @param {Call} call @returns {Promise<Preview>} */
  #allRows(call) {
    return ask({ ...call, route: PREVIEW, body: { ...call.body, maxObservations: MOST_ROWS } });
  }

  /** @param {Call} call @param {FitAnswer} fit */
  async #planNext(call, fit) {
    const observations = call.file ? (await this.#allRows(call)).observations : /** @type {Observation[]} */ (listAt(call.body, "observations"));
    const next = await nextTest(call, fit, observations);
    await go({ call: next.call }, next.notes);
  }

  /** @param {boolean} atOneStress A file without stresses can be given one only in the table. */
  async #editRows(atOneStress) {
    const file = this.#file();
    if (!file) return;
    const { call } = this.form.read();
    const preview = await this.#allRows({ ...call, file }).catch((failure) => this.pane.refuse(failure));
    if (!preview) return;
    const obstacle = obstacleToEditing(preview);
    if (obstacle) return this.pane.say(obstacle);

    enter(this);
    this.form.enter("source", "rows");
    for (const [key, tick] of Object.entries(extraColumnsOf(preview.observations))) this.form.enter(key, tick);
    const rows = this.form.controlFor("observations");
    if (rows) this.form.enter("observations", writeField(rows.field, preview.observations));
    if (!atOneStress) return rows?.focus();

    this.form.enter("stressCount", "1");
    this.form.controlFor("stress0.use")?.focus();
  }
}

/** Why the table would not be the whole file; undefined if it would. @param {Preview} preview */
function obstacleToEditing(preview) {
  if (preview.observationCount > MOST_ROWS) return `Up to ${number(MOST_ROWS)} rows can be edited here. Edit this file in its own program.`;
  const mayLoseRows = preview.questions.some(({ field, required }) => required && !field.endsWith(".use"));
  if (mayLoseRows)
    return "Rows that cannot be read yet would be lost from the table. First settle what is marked above, or name them under “Rows to leave out”.";
  const hasOwnProfiles = preview.observations.some((row) => row.profile) && !has(preview.design, "profiles");
  return hasOwnProfiles ? "This file's rows also make its profiles. Edit it in its own program." : undefined;
}
