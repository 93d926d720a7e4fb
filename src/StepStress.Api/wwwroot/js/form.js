/** A form built from a list of fields. It shows only those that apply, and puts the service's errors beside them. */
/** @import { Field, Group, Json, JsonObject } from "./contract.js" */
import { make } from "./dom.js";
import { setAt, valueAt } from "./json.js";

/** What is not a number goes to the service as text, whose error then says so. @param {string} text */
const numberOrText = (text) => (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text);

class Control {
  /** @param {string} formId @param {Field} field */
  constructor(formId, field) {
    const id = `${formId}-${field.path}`;
    this.field = field;
    this.error = make("p", { className: "error", id: `${id}-error` });
    this.boxes = (field.type === "choices" ? field.options ?? [] : []).map(([value]) => make("input", { type: "checkbox", value }));
    /** @type {HTMLSelectElement | HTMLInputElement} */
    this.input = document.createElement(field.options ? "select" : "input");
    Object.assign(this.input, { id, name: field.path, autocomplete: "off", spellcheck: false });
    this.input.setAttribute("aria-describedby", `${id}-hint ${this.error.id}`);
    const hint = make("p", { className: "hint", id: `${id}-hint`, hidden: !field.hint }, field.hint ?? "");
    this.choices = this.boxes.map((box, i) => make("label", { className: "choice" }, box, field.options?.[i]?.[1] ?? ""));
    /** @type {HTMLElement} */
    this.element = field.type === "choices"
      ? make("fieldset", { className: "field" }, make("legend", {}, field.label), ...this.choices, hint, this.error)
      : make("div", { className: "field" }, make("label", { htmlFor: id }, field.label), this.input, hint, this.error);
    this.offer(field.options ?? []);
  }

  /** @param {NonNullable<Field["options"]>} options */
  offer(options) {
    const chosen = this.input.value;
    this.field.options = options;
    if (!(this.input instanceof HTMLSelectElement)) return;
    this.input.replaceChildren(...options.map(([value, label]) => make("option", { value }, label)));
    if (options.some(([value]) => value === chosen)) this.input.value = chosen;
  }

  /** @returns {Json | undefined} */
  read() {
    const text = this.input.value.trim();
    if (this.field.type === "choices") {
      const ticked = this.boxes.filter((box, i) => box.checked && !this.choices[i]?.hidden).map((box) => box.value);
      return ticked.length > 0 ? ticked.sort((a, b) => this.rank(a) - this.rank(b)) : undefined;
    }
    if (text === "") return undefined;
    switch (this.field.type) {
      case "number": return numberOrText(text);
      case "numbers": return text.split(/[\s,;]+/).filter(Boolean).map(numberOrText);
      case "flag": return text === "true";
      case "header": return text.toLowerCase() === "none" ? null : text;
      default: return text;
    }
  }

  /** Choices keep the order that they were given in, since the first plan leads the result. @param {string} value */
  rank(value) {
    return this.order?.includes(value) ? this.order.indexOf(value) : Number.MAX_SAFE_INTEGER;
  }

  /** @param {Json | undefined} value */
  write(value) {
    this.order = Array.isArray(value) ? value.map(String) : [];
    for (const box of this.boxes) box.checked = this.order.includes(box.value);
    this.input.value = Array.isArray(value) ? value.join(", ") : String(value ?? "");
    if (this.input instanceof HTMLSelectElement && this.input.selectedIndex < 0) this.input.selectedIndex = 0;
  }

  /** @param {(path: string) => string} lookup */
  refresh(lookup) {
    this.element.hidden = this.field.when?.(lookup) === false;
    const offered = (this.field.options ?? []).map(([, , when]) => when?.(lookup) !== false);
    this.choices.forEach((choice, i) => (choice.hidden = !offered[i]));
    if (!(this.input instanceof HTMLSelectElement)) return;
    [...this.input.options].forEach((option, i) => (option.hidden = option.disabled = !offered[i]));
    if (!offered[this.input.selectedIndex]) this.input.selectedIndex = offered.indexOf(true);
  }
}

export class Form {
  /** @param {HTMLElement} container @param {Group[]} groups A field may depend only on those before it. */
  constructor(container, groups) {
    this.groups = groups.map((group) => {
      const controls = group.fields.map((field) => new Control(container.id, { ...field }));
      const parts = controls.map((control) => control.element);
      const element = group.folded ? make("details", {}, make("summary", {}, group.legend), ...parts) : make("fieldset", {}, make("legend", {}, group.legend), ...parts);
      return { element, controls };
    });
    this.controls = this.groups.flatMap((group) => group.controls);
    container.append(...this.groups.map((group) => group.element));
    container.addEventListener("input", () => this.refresh());
    this.refresh();
  }

  /** @param {string} path */
  control(path) {
    return this.controls.find((control) => control.field.path === path);
  }

  /** @param {string} path */
  value(path) {
    const control = this.control(path);
    return !control || control.element.hidden ? "" : control.input.value.trim();
  }

  refresh() {
    for (const control of this.controls) control.refresh((path) => this.value(path));
    for (const group of this.groups) group.element.hidden = group.controls.every((control) => control.element.hidden);
  }

  /** The request that the visible fields make. */
  read() {
    /** @type {JsonObject} */
    const request = {};
    for (const control of this.controls) {
      const value = control.element.hidden || control.field.path.startsWith("ui.") ? undefined : control.read();
      if (value !== undefined) setAt(request, control.field.path, value);
    }
    return request;
  }

  /** @param {JsonObject} values A request, with the form's own choices under "ui". */
  write(values) {
    for (const control of this.controls) control.write(valueAt(values, control.field.path));
    this.refresh();
  }

  /** Shows each error at the nearest visible field, and returns those that have none. @param {Record<string, string[]>} errors */
  blame(errors) {
    for (const control of this.controls) {
      control.error.textContent = "";
      control.input.ariaInvalid = null;
    }

    const visible = this.controls.filter((control) => !control.element.hidden);
    return Object.entries(errors).flatMap(([path, messages]) => {
      const control = visible.find(({ field }) => field.path === path || path.startsWith(`${field.path}[`))
        ?? visible.find(({ field, input }) => field.path.startsWith(path) && /[.[]/.test(field.path.charAt(path.length)) && input.value === "");
      if (!control) return messages.map((message) => `${path}: ${message}`);
      const entry = /^\[(\d+)\]$/.exec(path.slice(control.field.path.length));
      control.error.append(messages.map((message) => `${entry ? `Entry ${Number(entry[1]) + 1}: ` : ""}${message}\n`).join(""));
      control.input.ariaInvalid = "true";
      control.element.closest("details")?.setAttribute("open", "");
      return [];
    });
  }
}
