/** Turns time on test into dates. Time on test is elapsed time, so the hour of the day shifts when the clocks change. */
/** @import { Field, Lookup, Texts } from "../form/types.js" */
/** @import { Link } from "../page/link.js" */
import { readNumber, writeNumber } from "../form/numbers.js";
import { minutesIn } from "../form/time-units.js";
import { present } from "../page/dom.js";

const MINUTE_MS = 60_000;
const DAY_MINUTES = 24 * 60;

/** The service takes no more read-outs than this, and says so. */
const MOST_READ_OUTS = 1000;

/** @param {Date | undefined} date */
export const isWeekend = (date) => date?.getDay() === 0 || date?.getDay() === 6;

/**
 * The times on test at which each weekday reaches the hour of the start. Without a date, the test starts on a Monday.
 * @param {Date | undefined} start @param {number} end @param {number} minutesPerUnit
 */
export function weekdayTimes(start, end, minutesPerUnit) {
  const firstDay = start?.getDay() ?? 1;
  const times = [];
  for (let day = 1; times.length <= MOST_READ_OUTS; day++) {
    const time = Number(((day * DAY_MINUTES) / minutesPerUnit).toPrecision(12));
    if (time > end) break;
    if (![0, 6].includes((firstDay + day) % 7)) times.push(time);
  }
  return times;
}

export const timeZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** @param {string} timeUnit @returns {Field[]} */
export function clockFields(timeUnit) {
  /** @type {Field} */
  const pace = {
    kind: "number",
    key: "pace",
    label: `One ${timeUnit.replace(/s$/, "") || "unit of time"} takes`,
    unit: "minutes",
    hint: "Needed only for dates.",
  };
  return present([
    { kind: "date", key: "start", label: "Start of the test", hint: `Optional. In your time zone, ${timeZone()}.` },
    minutesIn(timeUnit) === undefined && pace,
  ]);
}

/** @param {Lookup} text */
export function clockIn(text) {
  const start = new Date(text("start"));
  const paces = readNumber(text("pace"), { unit: "minutes" }).filter((pace) => pace > 0);
  return { start: Number.isNaN(start.getTime()) ? undefined : start, pace: paces.length === 1 ? paces[0] : undefined };
}

/** @param {Link} link @returns {Texts} */
export function clockTexts({ start, pace }) {
  const local = start && new Date(start.getTime() - start.getTimezoneOffset() * MINUTE_MS);
  return { start: local?.toISOString().slice(0, 16) ?? "", pace: pace ? writeNumber(pace, {}) : "" };
}

export class Clock {
  /** @param {Date} start @param {number} minutesPerUnit */
  constructor(start, minutesPerUnit) {
    this.start = start;
    this.minutesPerUnit = minutesPerUnit;
  }

  /** Undefined without a start, or without the length of the unit of time. @param {Lookup} text @param {string} timeUnit */
  static of(text, timeUnit) {
    const { start, pace } = clockIn(text);
    const minutes = minutesIn(timeUnit) ?? pace;
    return start && minutes ? new Clock(start, minutes) : undefined;
  }

  /** To the minute; undefined after the year 9999, which no calendar file can hold. @param {number} time */
  dateAt(time) {
    const date = new Date(this.start.getTime() + Math.round(time * this.minutesPerUnit) * MINUTE_MS);
    return date.getUTCFullYear() <= 9999 ? date : undefined;
  }

  /** @param {number} time */
  wordsAt(time) {
    /** @type {Intl.DateTimeFormatOptions} */
    const style = { weekday: "short", day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit", timeZoneName: "short" };
    return this.dateAt(time)?.toLocaleString("en-GB", style) ?? "beyond the calendar";
  }

  /** @param {Date} date */
  timeAt(date) {
    return (date.getTime() - this.start.getTime()) / MINUTE_MS / this.minutesPerUnit;
  }
}
