/**
 * The project file: every journey's form, the results file and the report's author, as JSON. docs/workbench.md describes
 * it. Saved files must open in every later release: add a version, and never change an old one.
 */
/** @import { Journey, SavedForm } from "./journey.js" */
import { authorship } from "./authorship.js";
import { find, save } from "./dom.js";
import { fileName } from "./format.js";
import { activeJourney, enter } from "./navigation.js";

const FORMAT = "stepstress-project";
const VERSION = 1;

/** Room for the largest upload in base64, and for the forms. */
const LARGEST_FILE = 40_000_000;

const KEPT = "Nothing on screen was changed.";

class Unreadable extends Error {}

/** @param {Journey[]} journeys */
async function projectOf(journeys) {
  /** @type {Record<string, SavedForm>} */
  const forms = {};
  for (const journey of journeys) {
    const form = await journey.toSaved();
    if (form) forms[journey.name] = form;
  }
  return { format: FORMAT, version: VERSION, shown: activeJourney()?.name, report: authorship.texts, forms };
}

/** @param {File} file */
async function parse(file) {
  const text = file.size <= LARGEST_FILE ? await file.text() : "";
  const notAProject = new Unreadable("is not a StepStress project. To analyse a file of results, give it to Analyse.");
  let project;
  try {
    project = JSON.parse(text);
  } catch {
    throw text.includes(FORMAT) ? new Unreadable("is damaged: it may have been cut short.") : notAProject;
  }
  if (project?.format !== FORMAT) throw notAProject;
  if (project.version > VERSION) throw new Unreadable("comes from a later release. Open it with that release.");
  if (project.version !== VERSION || project.forms?.constructor !== Object) throw new Unreadable("is damaged.");
  return project;
}

/** Everything is read and checked before anything on screen changes. @param {Journey[]} journeys @param {File} file */
async function open(journeys, file) {
  const project = await parse(file);
  const unknown = Object.keys(project.forms).find((name) => !journeys.some((journey) => journey.name === name));
  if (unknown) throw new Unreadable("holds a kind of work that this release does not have.");
  const loads = journeys.map((journey) => journey.prepareToLoad(project.forms[journey.name]));

  const shown = journeys.find((journey) => journey.name === project.shown) ?? activeJourney();
  if (shown) enter(shown);
  for (const load of loads) load();
  authorship.take(project.report);
  await shown?.run();
}

/** @param {Journey[]} journeys */
export function offerProjects(journeys) {
  const message = find("#project-message", HTMLElement);
  const chooser = find("#project-file", HTMLInputElement);

  find("#save-project", HTMLButtonElement).onclick = async () => {
    message.textContent = "";
    const name = fileName(activeJourney()?.form.text("name") ?? "");
    const json = JSON.stringify(await projectOf(journeys), null, 2);
    save(`${name}.stepstress.json`, new Blob([json], { type: "application/json" }));
  };
  find("#open-project", HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = async () => {
    const [file] = chooser.files ?? [];
    if (!file) return;
    message.textContent = "";
    try {
      await open(journeys, file);
    } catch (failure) {
      message.textContent = `“${file.name}” ${failure instanceof Unreadable ? failure.message : "is damaged."} ${KEPT}`;
    }
    chooser.value = "";
  };
  addEventListener("journeyshown", () => (message.textContent = ""));
}
