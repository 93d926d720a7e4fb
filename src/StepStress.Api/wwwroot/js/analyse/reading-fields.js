/** How a file is to be read, where it does not show that itself. */
/** @import { JsonObject } from "../contract.js" */
/** @import { Lookup } from "../form/types.js" */
import { field, optionsOf, section } from "../form/fields.js";
import { without } from "../page/json.js";
import { stressCount } from "../scenario/stress-fields.js";

/** These belong to one file, and to no other. Each is a field's key, and its path if it is sent. */
export const READING = [
  "columns",
  "layout",
  "failedCode",
  "failedCodes",
  "timeOrigin",
  "dateOrder",
  "decimalSeparator",
  "sheet",
  "skipRows",
  "keepsRows",
  "allFailed",
  "realStresses",
];

const LAYOUTS = {
  "": "Find it",
  rows: "A row for each unit or group",
  intervals: "The same, found between read-outs",
  readouts: "Read-outs, with their new failures",
  cumulativeReadouts: "Read-outs, with all failures so far",
  wide: "A column for each stress",
};

/** The roles that were chosen in the preview, as `columns` has them. @param {Lookup} text @returns {JsonObject} */
export const chosenRoles = (text) => JSON.parse(text("columns") || "{}");

/** @param {Lookup} text @param {boolean} isStepped */
export function readingSection(text, isStepped) {
  const columns = without(chosenRoles(text), [stressCount(text) > 1 ? "stress" : "stresses"]);
  const fields = [
    text("columns") !== "" && field("check", "columns", "Use the roles that I chose for the columns", { sends: columns }),
    field("select", "layout", "Layout", { options: optionsOf(LAYOUTS) }),
    field("text", "failedCode", "The status that means failed"),
    field("texts", "failedCodes", "Or several, which name the causes"),
    isStepped &&
      field("select", "timeOrigin", "Times count from", {
        options: optionsOf({ "": "Not said", test: "The start of the test", step: "The start of each step" }),
      }),
    field("select", "dateOrder", "Order of dates", { options: optionsOf({ "": "Find it", dayFirst: "Day first", monthFirst: "Month first" }) }),
    field("select", "decimalSeparator", "Decimal separator", { options: optionsOf({ "": "Find it", ".": "Point", ",": "Comma" }) }),
    field("text", "sheet", "Sheet of the workbook"),
    field("numbers", "skipRows", "Rows to leave out", { blank: text("keepsRows") ? [] : undefined, hint: "As the spreadsheet numbers them." }),
    { ...field("check", "keepsRows", "Every other row counts, even if hidden or remarked on"), path: undefined },
  ];
  return section("How to read the file", fields, { folded: true });
}
