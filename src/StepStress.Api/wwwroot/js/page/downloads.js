/** The other forms of an answer. */
/** @import { Call } from "../contract.js" */
import { asCurl, reasonOf, send } from "./api.js";
import { authorship } from "./authorship.js";
import { actions, button, copy, make, save } from "./dom.js";

const FORMS = [
  { label: "Full report", accept: "text/html", extension: "html" },
  { label: "Table (CSV)", accept: "text/csv", extension: "csv" },
  { label: "Charts (SVG)", accept: "image/svg+xml", extension: "svg" },
  { label: "JSON", accept: "application/json", extension: "json" },
];

/** @param {Call} call */
export function downloads(call) {
  const note = make("pre", { hidden: true, role: "status" });
  const name = `stepstress${call.route.replace("/v1", "").replaceAll("/", "-")}`;

  /** @param {string} text */
  function tell(text) {
    note.textContent = text;
    note.hidden = false;
  }

  /** @param {typeof FORMS[number]} form */
  async function download(form) {
    try {
      const content = await (await send(call, form.accept)).blob();
      const filled = form.extension === "html" ? authorship.fillIn(await content.text()) : content;
      save(`${name}.${form.extension}`, new Blob([filled], { type: content.type }));
    } catch (failure) {
      tell(reasonOf(failure));
    }
  }

  async function copyCurl() {
    const command = asCurl(call);
    tell(`# ${(await copy(command)) ? "Copied." : "Copy this."}\n${command}`);
  }

  const buttons = FORMS.map((form) => button(form.label, () => download(form), "small"));
  return make(
    "div",
    { className: "downloads" },
    make("h3", {}, "Download"),
    authorship.fields(),
    actions(...buttons, button("Copy as curl", copyCurl, "small")),
    note,
  );
}
