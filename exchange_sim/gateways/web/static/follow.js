// Turns to each drill-through as it starts, until the user chooses something else.

import { $ } from "./dom.js";
import { look, onPanels, panels, view } from "./state.js";

const LEAST_STAY = 5000;
const box = $("follow");
let followed = null;
let turnedAt = -Infinity;

box.checked = !view.order;

/** The user's own choice. */
export function choose(change) {
  box.checked = false;
  look(change);
}

/** Turn to the next drill-through at once, whatever is on show. */
export function followNext() {
  box.checked = true;
  followed = panels.latest?.order;
  turnedAt = -Infinity;
}

function turn() {
  const { latest, story } = panels;
  const isBusy = turnedAt > 0 && (story?.order.state === "drill_through" || performance.now() - turnedAt < LEAST_STAY);
  if (box.checked && latest && latest.order !== followed && !isBusy) {
    followed = latest.order;
    turnedAt = performance.now();
    look(latest);
  }
}

onPanels(["latest", "story", "clock"], turn);

box.addEventListener("change", () => {
  followed = null;
  turnedAt = -Infinity;
  turn();
});
