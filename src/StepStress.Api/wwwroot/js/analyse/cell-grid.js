/** A sheet's cells as a spreadsheet shows them, on which a range is marked by dragging or by its two corners. */
/** @import { Sheet } from "../contract.js" */
import { upTo } from "../form/fields.js";
import { bareTable, scroller } from "../page/dom.js";

/** @typedef {{ top: number, left: number, bottom: number, right: number }} Range From 0, with both ends in it. */

/** @param {number} column From 0. @returns {string} */
export const letterOf = (column) =>
  (column >= 26 ? letterOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** @param {string} letters */
const columnOf = (letters) => [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/**
 * The part of a range such as A3:D20 that is on show. An end that it leaves out is the sheet's.
 * @param {string} text @param {Sheet} sheet @returns {Range | undefined}
 */
export function rangeIn(text, { cells }) {
  const [, left, top, right, bottom] =
    /^([A-Z]{1,3})([1-9]\d*)(?::([A-Z]{1,3})(\d+)?)?$/.exec(text.toUpperCase()) ?? [];
  if (!left) return undefined;
  return {
    top: Number(top) - 1,
    left: columnOf(left),
    bottom: Math.min(Number(bottom ?? Infinity), cells.length) - 1,
    right: Math.min(right ? columnOf(right) : Infinity, (cells[0]?.length ?? 0) - 1),
  };
}

export class CellGrid {
  /** The corner that was clicked first. @type {HTMLTableCellElement | undefined} */
  #corner;

  /** @param {Sheet} sheet @param {(range: string) => void} onMarked */
  constructor(sheet, onMarked) {
    this.sheet = sheet;
    const letters = upTo(sheet.cells[0]?.length ?? 0).map(letterOf);
    this.table = bareTable(
      ["Row", ...letters],
      sheet.cells.map((cells, i) => [String(i + 1), ...cells]),
    );
    this.table.className = "cells";
    this.element = scroller("The file's cells", this.table);

    this.table.onmousedown = this.table.onmouseup = ({ target, type }) => {
      const cell = target instanceof Element ? target.closest("td") : null;
      if (!cell || cell === this.#corner) return;
      if (this.#corner) {
        const range = this.#rangeBetween(this.#corner, cell);
        this.#setCorner(undefined);
        onMarked(range);
      } else if (type === "mousedown") {
        this.#setCorner(cell);
      }
    };
  }

  /** @param {string[]} texts The ranges to show as marked. */
  mark(texts) {
    const ranges = texts.flatMap((text) => rangeIn(text, this.sheet) ?? []);
    for (const cell of this.table.querySelectorAll("td")) {
      const { row, column } = placeOf(cell);
      const holds = (/** @type {Range} */ { top, left, bottom, right }) =>
        row >= top && row <= bottom && column >= left && column <= right;
      cell.classList.toggle("marked", ranges.some(holds));
    }
  }

  /** @param {HTMLTableCellElement | undefined} cell */
  #setCorner(cell) {
    this.#corner?.classList.remove("corner");
    this.#corner = cell;
    cell?.classList.add("corner");
  }

  /** One that reaches the last row on show runs on to the sheet's last. @param {HTMLTableCellElement[]} corners */
  #rangeBetween(...corners) {
    const rows = corners.map((cell) => placeOf(cell).row + 1);
    const columns = corners.map((cell) => placeOf(cell).column);
    const bottom = Math.max(...rows);
    const runsOn = bottom === this.sheet.cells.length && bottom < this.sheet.rowCount;
    const first = letterOf(Math.min(...columns)) + Math.min(...rows);
    return `${first}:${letterOf(Math.max(...columns))}${runsOn ? "" : bottom}`;
  }
}

/** @param {HTMLTableCellElement} cell */
const placeOf = (cell) => ({ row: cell.closest("tr")?.sectionRowIndex ?? 0, column: cell.cellIndex - 1 });
