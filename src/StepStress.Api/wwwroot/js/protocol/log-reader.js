/** Has a failure log read, and asks what its reading leaves open. */
/** @import { JsonObject, Preview, Question } from "../contract.js" */
/** @import { Form } from "../form/form.js" */
import { MOST_ROWS } from "../analyse/observation-fields.js";
import { answerBox, byKind, questionCard } from "../analyse/questions.js";
import { ask, reasonOf } from "../page/api.js";
import { aside, button, make, paragraph } from "../page/dom.js";
import { number } from "../page/format.js";
import { has, setAt, textAt } from "../page/json.js";
import { PREVIEW } from "../page/routes.js";

/**
 * @typedef {object} LogUse What a journey does with a log.
 * @property {JsonObject} design What its form says of the test.
 * @property {(preview: Preview) => string} take Puts the rows into the form, and says what it did.
 */

/** The questions that are about the file. Those about a fit's design do not matter here. */
const ABOUT_READING =
  /^(file|columns|blocks|layout|statusMeanings|failedCode|dateOrder|decimalSeparator|sheet|skipRows|timeOrigin|timeUnit|observations)/;

const MODES = /^(failure )?(mode|cause|mechanism)s?$/i;

/**
 * @param {Form} form @param {HTMLElement} output @param {File} file @param {(form: Form) => LogUse} useOf
 * @param {JsonObject} settings The answers given so far.
 * @returns {Promise<void>}
 */
export async function readLog(form, output, file, useOf, settings = {}) {
  const use = useOf(form);
  const design = { ...use.design, maxObservations: MOST_ROWS, ...settings };

  /** @param {Question} question */
  function card(question) {
    const isStatus = ["statusMeanings", "failedCode"].includes(question.field);

    /** @param {string} text */
    function answer(text) {
      if (isStatus) settings.failedCode = text;
      else setAt(settings, question.field, question.field === "failedCodes" ? [text] : text);
      readLog(form, output, file, useOf, settings);
    }
    const labelOf = (/** @type {string} */ text) => (isStatus ? `“${text}” means failed` : form.reword(text));
    const choices = question.choices.map((text) => button(labelOf(text), () => answer(text), "small"));
    const isFree = choices.length === 0 && ["failedCode", "sheet"].includes(question.field);
    return questionCard(
      question,
      form.reword(question.question),
      ...choices,
      isFree && answerBox("as in the file", "", answer),
    );
  }

  output.replaceChildren(aside("Reading…"));
  try {
    /** @type {Preview} */
    const preview = await ask({ route: PREVIEW, body: design, file });

    // The service looks for failure modes only where it could fit them, which a log alone does not allow.
    const modes = preview.headers.find(({ header, role }) => role === null && MODES.test(header))?.header;
    if (modes && !has(settings, "columns.cause")) {
      setAt(settings, "columns.cause", modes);
      return await readLog(form, output, file, useOf, settings);
    }
    if (preview.observationCount > MOST_ROWS)
      return output.replaceChildren(
        paragraph(`A log may have ${number(MOST_ROWS)} rows. Give equal times one row, with a count.`),
      );

    // A failure whose mode is not known yet stands in the way of no advice.
    const isAboutMode = (/** @type {Question} */ { question }) =>
      question.includes(`(${textAt(settings, "columns.cause")})`);
    const questions = byKind(preview.questions.filter((one) => ABOUT_READING.test(one.field) && !isAboutMode(one)));
    const isOpen = questions.some((question) => question.required);
    const outcome = isOpen ? `${file.name} cannot be read yet.` : `${file.name}: ${use.take(preview)}`;
    output.replaceChildren(paragraph(outcome), make("ul", { className: "questions" }, ...questions.map(card)));
  } catch (failure) {
    output.replaceChildren(make("p", { className: "problem" }, form.reword(reasonOf(failure))));
  }
}
