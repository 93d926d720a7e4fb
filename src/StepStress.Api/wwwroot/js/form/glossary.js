/** Advice that is written for a program, as it is followed on the page. @type {[RegExp, string][]} */
export const PHRASES = [
  [/\bThe (AV|[CDATP]) plan\b/g, "Plan $1"],
  [/\bthe (AV|[CDATP]) plan\b/g, "plan $1"],
  [/^Under (AV|[CDATP])\b/, "Under plan $1"],
  [/\bset columns\.stress to null/g, "give it the role “Not used”"],
  [/\bset (columns\.\w+|that) to null/g, "say that there is no such column"],
  [/\bset designOverridesFile to true/g, "say that the form is right"],
  [/\bname it in (?=columns\.)/g, "give it "],
  [/\bName it in (?=columns\.)/g, "Give it "],
  [/\bset it to \[\] to keep them/g, "keep every row"],
  [/\b([Ss]et) layout\b/g, "$1 “Layout”"],
  [/\b([Ss]et) sides\b/g, "$1 “Limits”"],
  [/\bto readouts\b/g, "to read-outs of the new failures"],
  [/\badd calibrated to intervals/g, "tick “Calibrated” under “What to report”"],
  [/\bin uncertainty\b/g, "within your ranges"],
];

/**
 * Words for the API's names, where a message names one that has no field on show. The reports use the same file.
 * @type {Record<string, string>}
 */
export const GLOSSARY = await (await fetch(new URL("glossary.json", import.meta.url))).json();
