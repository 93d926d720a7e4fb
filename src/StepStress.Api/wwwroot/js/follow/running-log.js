/** Reads a failure log into Follow's table, so that the link holds it and it can be added to. */
/** @import { JsonObject, Observation, Preview } from "../contract.js" */
/** @import { Form } from "../form/form.js" */
/** @import { LogUse } from "../protocol/log-reader.js" */
import { writeField } from "../form/values.js";
import { counted, listed, number } from "../page/format.js";
import { listAt, numberAt, numbersAt, valueAt } from "../page/json.js";

/**
 * A log lists a running unit with no time, which is read as the deadline, or as a survivor at the present. Neither is
 * a removal.
 * @param {Observation[]} observations @param {number | undefined} now
 */
function withoutRunning(observations, now, deadline = Infinity) {
  const latest = observations.reduce((most, { time }) => (time < deadline ? Math.max(most, time) : most), 0);
  const present = Math.min(now ?? latest, deadline);
  return observations.filter(({ status, time }) => status !== "censored" || time < present);
}

/**
 * The steps above a log may be the plan's, or have been corrected by hand, so a difference is told and not taken.
 * @param {Preview} preview @param {JsonObject} request
 */
function otherChanges({ design, questions }, request) {
  const contradiction = questions.find(({ field, choices }) => field === "changeTimes" && choices.length > 0);
  const logged = contradiction?.choices.map(Number) ?? numbersAt(design, "changeTimes");
  const past = logged.filter((time) => time <= (numberAt(request, "now") ?? 0));
  if (past.length === 0 || past.join() === numbersAt(request, "changeTimes").join()) return "";
  return ` The log changes the stress at ${listed(past.map(number))}. If that is right, correct “Changes already made”.`;
}

/** @param {Form} form @returns {LogUse} */
export function runningLog(form) {
  const request = form.read().call.body;
  const deadline = numberAt(request, "plan.schedule.endTime");

  /** @param {Preview} preview */
  function take(preview) {
    const observations = withoutRunning(preview.observations, numberAt(request, "now"), deadline);
    const running =
      observations.length < preview.observations.length
        ? " Units with no time, or that had not failed by the latest, are taken as still running."
        : "";
    if (observations.some(({ after }) => typeof after === "number")) form.enter("between", "yes");
    if (observations.some(({ cause }) => cause)) form.enter("modes", "yes");
    const table = form.controlFor("observations")?.field;
    const had = listAt(request, "observations").length;
    if (table) form.enter("observations", writeField(table, observations));
    const replaced = had > 0 ? `, in place of the ${number(had)} that stood there` : "";
    return `${counted(observations.length, "row")} went into the table${replaced}.${running}${otherChanges(preview, request)}`;
  }

  const design = { timeUnit: valueAt(request, "plan.timeUnit"), changeTimes: request.changeTimes, endTime: deadline };
  return { design, take };
}
