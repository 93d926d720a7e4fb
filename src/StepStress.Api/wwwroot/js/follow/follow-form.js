/** The form of the Follow journey: the test so far, and under it the plan. */
/** @import { Blueprint, Section } from "../form/types.js" */
import { observationColumns } from "../analyse/observation-fields.js";
import { field, inside, section } from "../form/fields.js";
import { listAt, has, objectAt } from "../page/json.js";
import { CONTINUATION, STEPS } from "../page/routes.js";
import { deadlineField, unitsField } from "../plan/ending-fields.js";
import { changeCount, planChoices, plannedStresses } from "../plan/plan-form.js";
import { aimSection, chamberSection, modelSection } from "../plan/setting-fields.js";
import { clockFields } from "../protocol/clock.js";
import { uncertaintyFields } from "../scenario/uncertainty-fields.js";
import { labelFields, lifeFields, timeUnitOf } from "../scenario/life-fields.js";
import { useSection } from "../scenario/profile-fields.js";

/** @param {Section} part @returns {Section} */
const ofPlan = (part) => ({ ...part, folded: true, fields: inside("plan", part.fields) });

/** @type {Blueprint} */
export const FOLLOW_FORM = {
  route: () => CONTINUATION,
  choicesOf({ body }) {
    const anyHas = (/** @type {string} */ key) =>
      listAt(body, "observations").some((row) => has(row, key)) ? "yes" : "";
    const plan = planChoices(STEPS, objectAt(body, "plan"));
    return { ...plan, otherAims: "", between: anyHas("after"), modes: anyHas("cause") };
  },
  sections(text) {
    const unit = timeUnitOf(text);
    const changes = changeCount(text);
    const hasReadOuts = text("readOuts") !== "";
    const columns = observationColumns(unit, "Removed", hasReadOuts || text("between") !== "");
    if (text("modes") !== "") columns.push(field("text", "cause", "Failure mode"));
    const deadline = { ...deadlineField(text, "schedule.endTime"), constants: { "plan.schedule.kind": "fixedEnd" } };
    const aims = aimSection(text, STEPS);
    return [
      section("The test so far", [
        field("number", "now", "Time on test now", { unit, required: true }),
        field("numbers", "changeTimes", "Changes already made", {
          unit,
          count: [1, changes || 19],
          placeholder: "none",
          hint: "The time of each, from the start of the test.",
        }),
        field("table", "observations", "Failures and removals", {
          columns,
          hint: "Type or paste them. Units that are not listed are still running.",
        }),
        !hasReadOuts && { kind: "check", key: "between", label: "Some were found only at a read-out" },
        {
          kind: "check",
          key: "modes",
          label: "Note each failure's mode",
          hint: "The advice counts all modes alike. Analyse fits each apart.",
        },
      ]),
      section("Dates", clockFields(unit), { folded: true, host: "plan" }),
      ...[
        section("The plan", [...labelFields(), unitsField(), deadline, ...plannedStresses(text)]),
        section("Your guess of the life", [...lifeFields(text, "life", true), ...uncertaintyFields(text, true, true)]),
        chamberSection(text, STEPS, changes),
        useSection(text),
        { ...aims, fields: aims.fields.filter(({ key }) => key !== "otherAims") },
        modelSection(text, STEPS),
      ].map((part) => ({ ...ofPlan(part), host: "plan" })),
    ];
  },
};
