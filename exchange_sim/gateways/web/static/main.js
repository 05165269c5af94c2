// The page's frame. Each other module looks after its own panel.

import "./certification.js";
import "./chain.js";
import "./chart.js";
import "./controls.js";
import "./keys.js";
import "./orders.js";
import "./series.js";
import "./sessions.js";
import { $ } from "./dom.js";
import { logOn } from "./logon.js";
import { changes, look, onPanels, view } from "./state.js";

function showTab() {
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== view.tab;
  for (const tab of document.querySelectorAll("nav [data-tab]")) {
    tab.setAttribute("aria-current", tab.dataset.tab === view.tab);
  }
}

for (const tab of document.querySelectorAll("[data-tab]")) {
  tab.addEventListener("click", () => look({ tab: tab.dataset.tab }));
}
changes.addEventListener("view", showTab);

onPanels(["exchange"], ({ exchange }) => {
  $("venue").textContent = exchange.venue;
  $("clock").title = `The market's ${exchange.clock} clock`;
  document.title = `${exchange.venue.toUpperCase()} - exchange-sim`;
});
onPanels(["clock"], ({ clock }) => ($("clock").textContent = `${clock} ET`));

showTab();
logOn();
