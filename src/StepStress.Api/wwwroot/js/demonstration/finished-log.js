/** Counts the units and the failures of a finished demonstration from its failure log. */
/** @import { Observation, Preview } from "../contract.js" */
/** @import { Form } from "../form/form.js" */
/** @import { LogUse } from "../protocol/log-reader.js" */
import { counted, listed, number } from "../page/format.js";
import { numberAt, only } from "../page/json.js";

/** @param {Observation[]} rows */
const unitsIn = (rows) => rows.reduce((sum, row) => sum + (row.count ?? 1), 0);

/** @param {Form} form @returns {LogUse} */
export function finishedLog(form) {
  const request = form.read().call.body;
  const end = numberAt(request, "endTime");

  /** @param {Preview} preview */
  function take({ observations }) {
    if (end === undefined) return "give the time on test first, and then the log again.";
    const failed = observations.filter(({ status }) => status !== "censored");

    // A unit that left early could still have failed, so it earns no credit.
    const early = unitsIn(observations.filter(({ status, time }) => status === "censored" && time < end));
    const units = unitsIn(observations) - early;
    form.enter("units", String(units));
    form.enter("failures", String(unitsIn(failed)));

    const modes = [...new Set(failed.flatMap(({ cause }) => cause ?? []))];
    const counts = modes.map((mode) => `${number(unitsIn(failed.filter(({ cause }) => cause === mode)))} by ${mode}`);
    const byMode = counts.length > 0 ? `: ${listed(counts)}` : "";
    const leftOut = early > 0 ? ` Not counted: ${counted(early, "unit")} taken off before the end.` : "";
    return `${number(unitsIn(failed))} of ${counted(units, "unit")} failed${byMode}.${leftOut}`;
  }

  return { design: only(request, ["timeUnit", "changeTimes", "endTime"]), take };
}
