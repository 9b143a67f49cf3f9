"use strict";
const byId = (id) => document.getElementById(id);
const details = JSON.parse(byId("details").textContent);
const bindings = document.querySelectorAll("main b");

// Text from the source only ever becomes a text node.
function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addWithCode(parent, tag, text) {
  const element = add(parent, tag, "");
  text.split("`").forEach((part, index) => add(element, index % 2 ? "code" : "span", part));
  return element;
}

function explain(binding) {
  const { name, kind, verdict, type, steps } = details[binding.dataset.binding];
  for (const old of document.querySelectorAll(".chosen, .step")) old.classList.remove("chosen", "step");
  binding.classList.add("chosen");
  const panel = byId("reason");
  panel.replaceChildren();
  addWithCode(panel, "h2", `\`${name}\` (${kind}): ${verdict}`);
  if (type) add(panel, "pre", type);
  const list = add(panel, "ol", "");
  for (const [text, place, anchor] of steps) {
    const item = addWithCode(list, "li", text);
    if (anchor) {
      add(item, "a", place).href = `#${anchor}`;
      byId(anchor)?.classList.add("step");
    } else if (place) {
      add(item, "small", place);
    }
  }
}

function filter() {
  const wanted = byId("name").value.trim().toLowerCase();
  const usages = ["never", "once", "many"].filter((usage) => byId(`show-${usage}`).checked);
  let shown = 0;
  for (const binding of bindings) {
    const matches = usages.includes(binding.classList[0]) && binding.textContent.toLowerCase().includes(wanted);
    binding.classList.toggle("off", !matches);
    shown += matches;
  }
  document.body.classList.toggle("only-matches", byId("only-matches").checked);
  document.body.classList.toggle("no-signs", !byId("show-signs").checked);
  byId("count").value = `${shown} of ${bindings.length} bindings`;
}

function rank(heading) {
  const rows = byId("sites").tBodies[0];
  const count = (row) => Number(row.cells[heading.cellIndex].textContent) || 0;
  for (const row of [...rows.rows].sort((a, b) => count(b) - count(a))) rows.append(row);
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", "descending");
}

document.querySelector("main").addEventListener("click", ({ target }) => {
  if (target.dataset.binding) explain(target);
  if (target.matches("th button")) rank(target.parentElement);
});
document.querySelector("main").addEventListener("keydown", ({ target, key }) => {
  if (key === "Enter" && target.dataset.binding) explain(target);
});
document.querySelector("header").addEventListener("input", filter);
byId("theme").addEventListener("click", () => {
  const style = document.documentElement.style;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});
filter();
