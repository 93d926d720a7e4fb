/** Starts the workbench, and switches between its tabs. */
import { startAnalyse } from "./analyse.js";
import { useKey } from "./api.js";
import { refreshCheck, startCheck } from "./check.js";
import { byId } from "./dom.js";
import { openPlan, recompute, startPlan } from "./plan.js";

const TABS = ["plan", "analyse", "check"];

/** @param {string} chosen */
function select(chosen) {
  for (const name of TABS) {
    byId(name, HTMLElement).hidden = name !== chosen;
    byId(`tab-${name}`, HTMLButtonElement).ariaSelected = String(name === chosen);
  }
  byId(`tab-${chosen}`, HTMLButtonElement).focus();
  if (chosen === "check") refreshCheck();
}

for (const [i, name] of TABS.entries()) {
  const tab = byId(`tab-${name}`, HTMLButtonElement);
  tab.onclick = () => select(name);
  tab.onkeydown = (event) => {
    const move = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (move) select(TABS.at((i + move) % TABS.length) ?? name);
  };
}

byId("key-form", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  useKey(byId("key", HTMLInputElement).value);
  recompute().then(refreshCheck);
};

startAnalyse((plan) => {
  select("plan");
  openPlan(plan);
});
startCheck();
await startPlan();
