// Who the console is logged on as. The password is kept in memory only, and the firm for the life of the tab.

import { $ } from "./dom.js";
import { connect, onStatus } from "./link.js";
import { look, onPanels } from "./state.js";

const dialog = $("logon");
const form = dialog.querySelector("form");

onStatus(show);

function show(status, text) {
  $("link").className = `badge ${status === "live" ? "live" : "down"}`;
  const word = { live: "live", down: "reconnecting", refused: "logged off" }[status];
  if ($("link").textContent !== word) $("link").textContent = word;
  document.body.classList.toggle("stale", status !== "live");
  if (status === "refused") open(text);
}

onPanels(["exchange"], ({ exchange }) => {
  $("firm").textContent = exchange.operator ? `${exchange.firm} · operator` : exchange.firm;
  sessionStorage.setItem("firm", exchange.firm);
});

function open(refusal) {
  $("refusal").textContent = refusal;
  form.elements.firm.value ||= sessionStorage.getItem("firm") ?? "";
  if (!dialog.open) dialog.showModal();
}

$("firm").addEventListener("click", () => open(""));

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const { firm, password } = form.elements;
  look({ order: null, session: null, message: null });
  connect({ firm: firm.value.trim(), password: password.value || null });
  password.value = "";
  dialog.close();
});

export async function logOn() {
  const answer = await fetch("api/exchange", { credentials: "omit" }).catch(() => null);
  if (answer?.status === 401) show("refused", "");
  else connect({ firm: sessionStorage.getItem("firm") ?? "CLIENT" });
}
