/** The files of this tab, by the ids that the form's drafts hold. The latest outlasts a reload, if the browser has room for it. */
import { recall, remember } from "../page/session.js";

export const PASTED = "pasted cells";

const LARGEST_KEPT = 2_000_000;

/** @type {Map<string, File>} */
const files = new Map();

/** @param {File} file */
export function keepFile(file) {
  const id = `${Date.now()}-${files.size}`;
  files.set(id, file);
  store(id, file);
  return id;
}

/** A file as JSON can hold it, in base64. @param {File} file */
export async function packed(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, content: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

/** Throws if the content is not base64. @param {{ name: string, content: string }} file */
export const unpacked = ({ name, content }) =>
  new File([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))], name);

/** @param {string} id @param {File} file */
async function store(id, file) {
  remember("file", file.size <= LARGEST_KEPT ? { id, ...(await packed(file)) } : undefined);
}

/** @param {string} id */
export function fileOf(id) {
  /** @type {{ id: string, name: string, content: string } | undefined} */
  const kept = files.has(id) ? undefined : recall("file");
  if (kept?.id === id) files.set(id, unpacked(kept));
  return files.get(id);
}
