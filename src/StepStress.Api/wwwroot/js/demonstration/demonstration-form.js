/** The form of the Demonstrate journey. */
/** @import { Blueprint, Lookup } from "../form/types.js" */
/** @import { JsonObject } from "../contract.js" */
import { choice, field, option, optionsOf, section } from "../form/fields.js";
import { readList } from "../form/numbers.js";
import { has } from "../page/json.js";
import { DEMONSTRATED, DEMONSTRATION } from "../page/routes.js";
import { protocolFields } from "../protocol/protocol-fields.js";
import {
  confidenceField,
  distributionFields,
  distributionOf,
  isGeometric,
  labelFields,
  LINKS,
  slopeFields,
  timeUnitOf,
} from "../scenario/life-fields.js";
import { profileChoices, useSection } from "../scenario/profile-fields.js";
import { stressChoices, stressCount, stressFields, stressUnit } from "../scenario/stress-fields.js";

/** @param {JsonObject} request */
const requirementOf = (request) => ["meanLife", "failureRate"].find((name) => has(request, `requirement.${name}`)) ?? "";

const QUESTIONS = {
  "": "How long to test my units",
  units: "How many units to test in my time",
  result: "Whether my finished test passed",
};

/** @param {string} route @param {JsonObject} request */
function questionOf(route, request) {
  if (route === DEMONSTRATED) return "result";
  return has(request, "endTime") ? "units" : "";
}

/** @param {Lookup} text */
export const isFinished = (text) => text("find") === "result";

/** @param {Lookup} text */
function testFields(text) {
  const needed = { required: true, half: true };
  return [
    choice("find", "What to find", optionsOf(QUESTIONS)),
    text("find") !== "units" && field("number", "units", "Units on test", needed),
    text("find") !== "" && field("number", "endTime", "Time on test", { unit: timeUnitOf(text), ...needed }),
    isFinished(text)
      ? field("number", "failures", "Units that failed", needed)
      : field("number", "allowedFailures", "Failures allowed", { placeholder: "0", half: true }),
  ];
}

/** @param {Lookup} text */
function requirementFields(text) {
  const unit = timeUnitOf(text);
  const needsExponential =
    distributionOf(text) !== "exponential" && "Only an exponential life has one failure rate. Choose that distribution, or another requirement.";
  const kind = choice("requirement", "The requirement is", [
    option("", "A reliability at a time"),
    option("meanLife", "A mean life"),
    option("failureRate", "A failure rate", needsExponential),
  ]);
  switch (text("requirement")) {
    case "meanLife":
      return [kind, field("number", "requirement.meanLife", "Mean life, at least", { unit, required: true })];
    case "failureRate":
      return [
        kind,
        field("number", "requirement.failureRate", "Failure rate, at most", {
          unit: unit && `/ ${unit.replace(/s$/, "")}`,
          required: true,
          hint: "100 FIT is 1e-7 for each hour.",
        }),
      ];
    default:
      return [
        kind,
        field("number", "requirement.reliability", "Share that survives", { share: true, required: true, half: true }),
        field("number", "requirement.time", "For this time in use", { unit, required: true, half: true }),
      ];
  }
}

/** @type {Blueprint} */
export const DEMONSTRATION_FORM = {
  route: (text) => (isFinished(text) ? DEMONSTRATED : DEMONSTRATION),
  choicesOf: ({ route, body }) => ({
    ...stressChoices(body),
    ...profileChoices(body),
    requirement: requirementOf(body),
    find: questionOf(route, body),
  }),
  sections(text) {
    const unit = timeUnitOf(text);
    const isStressed = stressCount(text) > 0;
    const [levels = []] = readList(text("stress0.levels"), { unit: stressUnit(text, 0) });
    const changes = isStressed ? levels.length - 1 : 0;
    const above = { host: "test" };
    return [
      section("What passing is to show", [...labelFields(), ...requirementFields(text), confidenceField()], above),
      section("The test", testFields(text), above),
      section("The stress", [
        ...stressFields(text, { label: "Stress on test", hint: "One, or several for steps." }, "None: test as in use"),
        changes > 0 && field("numbers", "changeTimes", "Change times", { unit, required: true, count: [changes, changes] }),
      ]),
      section("What you take as known", [
        ...distributionFields(text, "life", true),
        ...slopeFields(text, "life"),
        isStressed && isGeometric(text) && field("select", "life.link", "What is linear in the stress", { options: LINKS }),
      ]),
      useSection(text),
      section("Protocol", protocolFields(unit), { host: "protocol" }),
    ];
  },
};
