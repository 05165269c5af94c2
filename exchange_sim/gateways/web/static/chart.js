// The server draws the chart, to the size that this panel has.

import { $, note, patch } from "./dom.js";
import { choose } from "./follow.js";
import { look, onPanels } from "./state.js";

const pixels = (length) => Math.min(Math.max(Math.floor(length), 120), 8000);

onPanels(["chart"], ({ chart }) => {
  patch($("chart"), chart ?? note("Quotes, trades and protected orders appear here as they happen."));
});
onPanels(["legend"], ({ legend }) => patch($("legend"), legend));

new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width) look({ width: pixels(contentRect.width), height: pixels(contentRect.height) });
}).observe($("chart"));

$("span").addEventListener("change", ({ target }) => look({ span: Number(target.value) || null }));

$("chart").addEventListener("pointerdown", ({ target }) => {
  const staircase = target.closest("[data-order]");
  if (staircase) choose({ order: Number(staircase.dataset.order) });
});
