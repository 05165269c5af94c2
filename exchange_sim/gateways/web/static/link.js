// The line to the exchange: frames over a WebSocket that reconnects by itself, and commands over HTTP.

import { changes, takePanels, view } from "./state.js";

const FIRST_WAIT = 250;
const LONGEST_WAIT = 3000;

let socket, credentials, retry;
let wait = FIRST_WAIT;
let report = () => {};

/** `listener(status, text)` hears of "live", "down" and "refused". */
export function onStatus(listener) {
  report = listener;
}

export function connect(given = credentials) {
  credentials = given;
  clearTimeout(retry);
  if (socket) {
    socket.onopen = socket.onclose = socket.onmessage = null;
    socket.close();
  }
  const url = new URL("ws", location.href);
  url.protocol = location.protocol.replace("http", "ws");
  socket = new WebSocket(url);
  socket.onopen = () => {
    socket.send(JSON.stringify({ type: "logon", ...credentials }));
    ask();
  };
  socket.onmessage = ({ data }) => receive(JSON.parse(data));
  socket.onclose = () => {
    report("down");
    retry = setTimeout(connect, wait);
    wait = Math.min(wait * 2, LONGEST_WAIT);
  };
}

function receive(message) {
  if (message.type === "error") {
    socket.onclose = null;
    report("refused", message.text);
    return;
  }
  wait = FIRST_WAIT;
  report("live");
  // Only a tab that is being painted asks for more.
  requestAnimationFrame(ask);
  takePanels(message.panels);
}

function ask() {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(view));
}

changes.addEventListener("view", ask);

/** The command's events. Throws an Error that says why, if the exchange would not run it. */
export async function post(command) {
  if (!credentials) throw new Error("Log on first.");
  const bytes = new TextEncoder().encode(`${credentials.firm}:${credentials.password ?? ""}`);
  const response = await fetch("api/commands", {
    method: "POST",
    credentials: "omit", // or a refusal would bring up the browser's own password box
    headers: {
      "content-type": "application/json",
      authorization: `Basic ${btoa(String.fromCharCode(...bytes))}`,
    },
    body: JSON.stringify(command),
  }).catch(() => {
    throw new Error("The exchange did not answer, so the command may or may not have run.");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.text);
  return answer.events;
}
