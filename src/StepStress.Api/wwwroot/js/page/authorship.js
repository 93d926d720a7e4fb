/** The product and the author that a report names. The service knows neither, so the page writes them in. */
import { make } from "./dom.js";
import { recall, remember } from "./session.js";

const LABELS = { product: "Product", author: "Author" };

export const authorship = {
  /** By the id of the report's line for each. @type {Record<string, string>} */
  texts: recall("authorship") ?? {},

  /** @param {Record<string, unknown> | undefined} texts */
  take(texts) {
    this.texts = Object.fromEntries(Object.keys(LABELS).map((id) => [id, String(texts?.[id] ?? "")]));
    remember("authorship", this.texts);
  },

  fields() {
    const fields = Object.entries(LABELS).map(([id, label]) => {
      const input = make("input", { type: "text", value: this.texts[id] ?? "", autocomplete: "off" });
      input.oninput = () => this.take({ ...this.texts, [id]: input.value });
      return make("label", {}, `${label}, for the report`, input);
    });
    return make("div", { className: "authorship" }, ...fields);
  },

  /** The report is well-formed XML, whose empty lines stand in it in just this form. @param {string} html */
  fillIn(html) {
    const date = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
    let filled = html;
    for (const [id, text] of Object.entries({ ...this.texts, date })) {
      filled = filled.replace(`<span id="${id}"></span>`, () => make("span", { id }, text).outerHTML);
    }
    return filled;
  },
};
