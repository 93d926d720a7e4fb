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
export function pictureOf({ title, svg }, signal) {
  const [, width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg) ?? [];
  const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  const image = make("img", { src, alt: `Chart: ${title}`, width: Number(width), height: Number(height) });
  signal.addEventListener("abort", () => image.decode().catch(() => {}).then(() => URL.revokeObjectURL(src)));
  return make("div", { className: "picture" }, image);
}
