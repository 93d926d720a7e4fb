/** What a plan can be best at. */

/** Short, to fit a list of choices. @type {Record<string, string>} */
export const SHORT_AIMS = {
  C: "the life in use",
  AV: "the reliability in use",
  D: "all parameters together",
  A: "the summed variance",
  T: "the summed information",
  P: "failures in both steps",
};

/** The service's own defaults, of which the first leads. @param {boolean} isGeometric @returns {[string, ...string[]]} */
export const usualAims = (isGeometric) => (isGeometric ? ["AV", "D", "P"] : ["C", "D", "A"]);
