/** One chart, as the service draws it. As an image, an SVG can run nothing and needs no looser policy. */
/** @import { ReportPicture } from "../contract.js" */
import { make } from "./dom.js";

const NARROWEST = 320;
const WIDEST = 760;

/** From this width on, the style sheet sets an answer in two columns with this gap. */
const TWO_COLUMNS = 920;
const GAP = 32;

/** Charts are drawn to the width of their column, so that their text keeps its size. @param {HTMLElement} room */
export function pictureWidth({ clientWidth }) {
  const column = clientWidth >= TWO_COLUMNS ? Math.floor((clientWidth - GAP) / 2) : clientWidth;
  return Math.min(Math.max(column, NARROWEST), WIDEST);
}

/** @param {ReportPicture} picture @param {AbortSignal} signal Frees the image. */
export function pictureOf({ title, svg, points }, signal) {
  const [, width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? [];
  const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  const image = make("img", { src, alt: `Chart: ${title}`, width: Number(width), height: Number(height) });

  // An address that is freed while its image is still loading would be logged as an error.
  const free = () => URL.revokeObjectURL(src);
  signal.addEventListener("abort", () => image.decode().then(free, free));

  const frame = make("div", { className: "picture" }, image);
  if (points.length > 0) showValues(frame, points);
  return frame;
}

/**
 * Marks the value nearest to the pointer, or the one that the arrow keys have reached.
 * @param {HTMLElement} frame @param {ReportPicture["points"]} points
 */
function showValues(frame, points) {
  const mark = make("span", { className: "mark", hidden: true });
  const value = make("p", { className: "value", role: "status" });
  let current = 0;

  /** @param {number} index Out of range, it hides the value. */
  function show(index) {
    const point = points[index];
    mark.hidden = !point;
    value.textContent = point?.text ?? "";
    if (!point) return;
    current = index;
    Object.assign(mark.style, { left: `${100 * point.x}%`, top: `${100 * point.y}%` });
    value.style.top = mark.style.top;
    value.classList.toggle("below", point.y < 0.3);
    value.classList.toggle("right", point.x > 0.5);
  }

  frame.onpointermove = frame.onpointerdown = ({ clientX, clientY }) => {
    const { left, top, width, height } = frame.getBoundingClientRect();
    const distances = points.map(({ x, y }) => Math.hypot(left + x * width - clientX, top + y * height - clientY));
    show(distances.indexOf(Math.min(...distances)));
  };
  frame.onkeydown = (event) => {
    const last = points.length - 1;
    /** @type {Record<string, number>} */
    const moves = { ArrowRight: Math.min(current + 1, last), ArrowLeft: Math.max(current - 1, 0), Home: 0, End: last };
    const next = event.key === "Escape" ? -1 : moves[event.key];
    if (next === undefined) return;
    event.preventDefault();
    show(next);
  };
  frame.onfocus = () => show(current);
  frame.onblur = frame.onmouseleave = () => show(-1);
  Object.assign(frame, { tabIndex: 0, role: "group", ariaLabel: "The left and right arrow keys read out its values" });
  frame.append(mark, value);
}
