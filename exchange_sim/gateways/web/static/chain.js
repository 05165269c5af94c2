// The option chain.

import { send } from "./commands.js";
import { $, h, note, patch, setOptions, table } from "./dom.js";
import { choose } from "./follow.js";
import { onPanels } from "./state.js";

let shown;

onPanels(["chain", "series", "exchange"], ({ chain, series, exchange }) => {
  if (!chain) return;
  setOptions(
    $("root"),
    chain.roots.map((root) => [root, root]),
    chain.root,
  );
  setOptions($("expiry"), chain.expiries, chain.expiry);
  $("root").hidden = $("expiry").hidden = !series;
  patch($("chain"), ...(series ? [rows(chain, series.symbol)] : empty(exchange)));
  if (shown !== series?.symbol) reveal($("chain"));
  shown = series?.symbol;
});

function rows(chain, chosen) {
  const headings = ["Call bid", "Ask", h("th.strike", "Strike"), "Put bid", "Ask"];
  const row = ([strike, call, put]) =>
    h("tr", { key: call.symbol }, ...cells(call, chosen), h("td.strike", strike), ...cells(put, chosen));
  return table(headings, chain.rows.map(row));
}

function cells({ symbol, bid, ask, mark }, chosen) {
  const attributes = {
    "data-symbol": symbol,
    "aria-selected": symbol === chosen && "true",
    title: mark || null,
  };
  const cell = (side, price) => h(`td.${price ? side : "none"}.${mark ?? ""}`, attributes, price ?? "–");
  return [cell("bid", bid), cell("ask", ask)];
}

function empty(exchange) {
  return [
    note(
      "No series is listed yet. One is listed with its first quote or order, from the ticket or from any port.",
    ),
    exchange.operator && note(h("button", { id: "start-demo" }, "Start the demo market")),
  ];
}

/** Scrolls the chain alone, and never the page. */
function reveal(list) {
  const cell = list.querySelector("[aria-selected]")?.getBoundingClientRect();
  const box = list.getBoundingClientRect();
  if (cell && (cell.top < box.top + cell.height || cell.bottom > box.bottom)) {
    list.scrollTop += cell.top - box.top - box.height / 2;
  }
}

$("chain").addEventListener("click", ({ target }) => {
  if (target.id === "start-demo") send({ type: "start_demo" }, "The demo market is running.");
  else if (target.dataset.symbol) choose({ symbol: target.dataset.symbol, order: null });
});
for (const id of ["root", "expiry"]) {
  $(id).addEventListener("change", ({ target }) => choose({ symbol: target.value, order: null }));
}
