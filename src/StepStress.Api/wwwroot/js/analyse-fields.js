/** The Analyse form: the design of an upload. */
/** @import { Field, Group, Lookup } from "./contract.js" */
import { DISTRIBUTIONS, LABELS, LINKS, STRESS } from "./fields.js";

/** @param {Lookup} value */
const stepped = (value) => value("ui.kind") === "steps";

/** @param {Lookup} value */
const constantHazard = (value) => ["geometric", "exponential"].includes(value("distribution"));

/** @param {Lookup} value */
const atUse = (value) => value("ui.scope") !== "steps";

/** @param {Lookup} value */
const twoSteps = (value) => constantHazard(value) && value("changeTimes").split(/[\s,;]+/).filter(Boolean).length === 1;

/** @param {string} role @param {string} label @returns {Field} */
const column = (role, label) => ({ path: `columns.${role}`, label: `Header of the ${label}`, type: "header" });

/** @type {Group[]} */
export const ANALYSE_GROUPS = [
  {
    legend: "How the test was run",
    fields: [
      { path: "ui.kind", label: "Kind of test", type: "select", options: [["steps", "Step-stress"], ["levels", "Constant stress (a column of stresses)"]] },
      { path: "changeTimes", label: "Change times", type: "numbers", hint: "From the start of the test, parted by commas or spaces.", when: stepped },
      { path: "endTime", label: "End of the test", type: "number", when: stepped },
      { path: "units", label: "Units on test", type: "number", hint: "Only if the survivors are not listed.", when: stepped },
      { path: "distribution", label: "Distribution", type: "select", options: [["best", "The best of the next three"], ...DISTRIBUTIONS, ["geometric", "Geometric (counted in cycles)"]] },
      {
        path: "ui.scope", label: "What to estimate", type: "select", options: [["use", "The life in normal use"], ["steps", "Only each step's mean life"]],
        when: (value) => stepped(value) && constantHazard(value),
      },
      { path: "stress.levels", label: "Stress of each step", type: "numbers", when: (value) => stepped(value) && atUse(value) },
      ...STRESS.map((field) => ({ ...field, when: atUse })),
    ],
  },
  {
    legend: "What to report",
    folded: true,
    fields: [
      { path: "quantiles", label: "Lives to report, as shares failed", type: "numbers", hint: "0.1 if empty: the B10 life.", when: atUse },
      { path: "missionTime", label: "Mission time, for its reliability", type: "number", when: atUse },
      {
        path: "intervals", label: "Intervals", type: "choices", hint: "With none ticked, those of the first three that apply.",
        options: [["exact", "Exact", twoSteps], ["likelihood", "Likelihood"], ["logWald", "Log-Wald"], ["wald", "Wald"], ["percentile", "Bootstrap percentile"]],
      },
      { path: "sides", label: "Limits", type: "select", options: [["two", "Both"], ["lower", "Lower only"], ["upper", "Upper only"]] },
      { path: "link", label: "What is linear in the stress", type: "select", options: LINKS, when: (value) => value("distribution") === "geometric" && atUse(value) },
      ...LABELS,
    ],
  },
  {
    legend: "How to read the file",
    folded: true,
    fields: [
      { path: "failedCode", label: "The status that means failed", type: "text", hint: "Needed for 0 and 1 under a header such as Censored." },
      { path: "timeOrigin", label: "Times count from", type: "select", options: [["test", "The start of the test"], ["step", "The start of each step"]], when: stepped },
      { path: "decimalSeparator", label: "Decimal separator", type: "select", options: [["", "Find it"], [".", "Point"], [",", "Comma"]] },
      { path: "sheet", label: "Sheet of the workbook", type: "text" },
      { ...column("time", "times"), hint: "Columns left empty are found by their headers. Write none to use no column." },
      column("status", "statuses"),
      column("count", "counts"),
      column("after", "last inspections passed"),
      { ...column("stress", "stresses"), when: atUse },
      { ...column("step", "step numbers"), when: stepped },
    ],
  },
];
