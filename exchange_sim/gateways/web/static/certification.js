// During `certify`: the current prompt and the results so far.

import { $, badge, h, left, note, patch, table } from "./dom.js";
import { onPanels } from "./state.js";

onPanels(["certification"], ({ certification: run }) => {
  document.querySelector("nav [data-tab=certification]").hidden = !run;
  $("prompt-strip").hidden = !run?.prompt;
  patch($("prompt-strip"), badge("running", "certification"), " ", run?.prompt);
  patch($("certification"), ...(run ? [prompt(run), results(run)] : [note("No certification is running.")]));
});

function prompt({ plan, firm, prompt: text, tests }) {
  const running = tests.find((each) => each.state === "running");
  return h(
    "section.panel",
    h("header", h("h2", "Prompt"), h("span.dim", `Plan ${plan}${firm ? `, for ${firm}` : ""}`)),
    running && h("h3", running.name),
    text ? h("p.prompt", { role: "status" }, text) : note("Nothing is asked of you now."),
  );
}

function results({ tests }) {
  const count = (...states) => tests.filter((each) => states.includes(each.state)).length;
  const row = ({ name, state, detail }, index) =>
    h(
      "tr",
      h("td.dim", index + 1),
      h("td.left", badge(state)),
      h("td.left.wrap", name, detail && h("p.detail", detail)),
    );
  const tally = `${count("passed")} passed, ${count("failed", "timed_out")} failed, ${count("waiting", "running")} to go`;
  return h(
    "section.panel",
    h("header", h("h2", "Results"), h("span.dim", tally)),
    h("div.scroll", { tabindex: 0 }, table(["#", left("Result"), left("Test")], tests.map(row))),
  );
}
