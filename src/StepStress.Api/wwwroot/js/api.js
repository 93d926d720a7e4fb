/** Calls the service. Every address is relative, so that the workbench works under any prefix. */
/** @import { Call, Problem } from "./contract.js" */
import { byId } from "./dom.js";

const KEY = "stepstress.apiKey";

export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.errors = problem.errors ?? {};
  }
}

/** @param {string} key */
export const useKey = (key) => sessionStorage.setItem(KEY, key.trim().replace(/[^!-~]/g, "?"));

/** @param {Call} call @param {string} accept @param {AbortSignal} [signal] */
export async function send(call, accept, signal) {
  const headers = new Headers({ Accept: accept });
  const key = sessionStorage.getItem(KEY);
  if (key) headers.set("X-API-Key", key);

  /** @type {string | FormData} */
  let body = JSON.stringify(call.body);
  if (call.file) {
    const form = new FormData();
    form.set("design", body);
    form.set("file", call.file);
    body = form;
  } else {
    headers.set("Content-Type", "application/json");
  }

  const response = await fetch(`.${call.route}`, { method: "POST", headers, body, signal: signal ?? null });
  byId("key-form", HTMLFormElement).hidden = response.status !== 401;
  if (response.ok) return response;
  throw new Refusal(await response.json().catch(() => ({ status: response.status, detail: `The gateway answered ${response.status} ${response.statusText}.` })));
}

/**
 * Runs a study, and resolves to its answer. EventSource cannot POST, so the events are read here.
 * @param {Call} call @param {(fraction: number) => void} onProgress @param {AbortSignal} signal
 * @returns {Promise<unknown>}
 */
export async function stream(call, onProgress, signal) {
  const reader = (await send(call, "text/event-stream", signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  /** @type {unknown} */
  let result;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const events = (pending + chunk.value).split("\n\n");
    pending = events.pop() ?? "";
    for (const event of events) {
      const [, name, data] = /^event: (.*)\ndata: ([^]*)$/.exec(event) ?? [];
      if (name === "progress") onProgress(JSON.parse(data ?? "").fraction);
      if (name === "result") result = JSON.parse(data ?? "");
      if (name === "error") throw new Refusal(JSON.parse(data ?? ""));
    }
  }
  if (result === undefined) throw new Refusal({ status: 0, detail: "The connection ended before the result came. Run the study again." });
  return result;
}

/** The same call for a POSIX shell. The key itself is never written out. @param {Call} call */
export function asCurl(call) {
  /** @param {string} text */
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const json = JSON.stringify(call.body);
  const body = call.file
    ? [`-F ${quoted(`file=@"${call.file.name.replace(/["\\]/g, "\\$&")}"`)}`, `--form-string ${quoted(`design=${json}`)}`]
    : ["-H 'Content-Type: application/json'", `-d ${quoted(json)}`];
  const key = sessionStorage.getItem(KEY) ? ['-H "X-API-Key: $STEPSTRESS_KEY"'] : [];
  return [`curl ${quoted(new URL(`.${call.route}`, location.href).href)}`, ...key, ...body].join(" \\\n  ");
}
