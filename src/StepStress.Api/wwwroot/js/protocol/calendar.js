/** A timetable as a calendar file, by RFC 5545. Its times are in UTC, so every calendar shows them rightly across a change of clocks. */
/** @import { Clock } from "./clock.js" */
/** @import { Subject } from "./handover.js" */
import { textAt } from "../page/json.js";

const MOST_OCTETS = 75;

/** @param {Date} date */
const stamp = (date) => date.toISOString().replace(/[-:]|\.\d+/g, "");

/** Section 3.3.11. @param {string} text */
const escaped = (text) =>
  text
    .replace(/[\\;,]/g, "\\$&")
    .replace(/\r\n?|\n/g, "\\n")
    .replace(/\p{Cc}/gu, " ");

/** Section 3.1: by octets, and never within a character. @param {string} line */
function folded(line) {
  const encoder = new TextEncoder();
  let text = "";
  let octets = 0;
  for (const character of line) {
    const size = encoder.encode(character).length;
    if (octets + size > MOST_OCTETS) {
      text += "\r\n ";
      octets = 1;
    }
    text += character;
    octets += size;
  }
  return `${text}\r\n`;
}

/** Names the test, so that importing one file twice adds nothing, and two tests do not replace each other's events. @param {string} text */
function fingerprint(text) {
  let hash = 0n;
  for (const octet of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, hash * 1099511628211n + BigInt(octet));
  return hash.toString(16);
}

/** @param {Subject} subject @param {Clock} clock */
export function calendarOf(subject, clock) {
  const { protocol, words } = subject;
  const name = textAt(words.request, "name") || "Life test";
  const whole = protocol.instruction;
  const id = fingerprint(name + whole);
  const events = protocol.timetable.flatMap(({ time, action }, i) => {
    const date = time === null ? undefined : clock.dateAt(time);
    if (!date) return [];
    return [
      "BEGIN:VEVENT",
      `UID:stepstress-${id}-${stamp(clock.start)}-${i}`,
      `DTSTAMP:${stamp(new Date())}`,
      `DTSTART:${stamp(date)}`,
      "DURATION:PT15M",
      `SUMMARY:${escaped(`${name}: ${action}`)}`,
      `DESCRIPTION:${escaped(`Time on test: ${words.time(time)}.\nThe whole test: ${whole}`)}`,
      "END:VEVENT",
    ];
  });
  return ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//StepStress//Workbench//EN", ...events, "END:VCALENDAR"].map(folded).join("");
}
