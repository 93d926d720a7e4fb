/** The units of time that can be converted into each other. */

/** A month and a year are as long as the service takes them in a file. @type {[RegExp, number][]} */
const MINUTES_IN = [
  [/^(s|secs?|seconds?)$/i, 1 / 60],
  [/^(mins?|minutes?)$/i, 1],
  [/^(h|hrs?|hours?)$/i, 60],
  [/^(d|days?)$/i, 24 * 60],
  [/^(wks?|weeks?)$/i, 7 * 24 * 60],
  [/^months?$/i, 730 * 60],
  [/^(y|yrs?|years?)$/i, 8760 * 60],
];

/** Undefined for cycles and the like. @param {string} timeUnit */
export const minutesIn = (timeUnit) => MINUTES_IN.find(([names]) => names.test(timeUnit))?.[1];
