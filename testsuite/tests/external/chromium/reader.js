const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const named = (name) => all("main b").findLast((binding) => binding.textContent === name);
const tinted = () => all("main b:not(.off)").map((binding) => binding.textContent);
const visibleLines = () => all(".block > div").filter((line) => getComputedStyle(line).display !== "none");

function expect(what, actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`${what}: ${got} is not ${wanted}`);
}

function type(text) {
  one("#name").value = text;
  one("#name").dispatchEvent(new Event("input", { bubbles: true }));
}

function smallReport() {
  named("shared").click();
  expect("headline", one("aside h2").textContent, "shared (let): many");
  expect("steps", all("aside li a").map((link) => link.hash), ["#f0-3", "#f0-4", "#f0-4"]);
  const looks = ["unused", "single", "shared"].map((name) => getComputedStyle(named(name)).textDecorationStyle);
  expect("looks without colour", new Set(looks).size, 3);

  one("#show-once").click();
  one("#show-many").click();
  expect("filter by verdict", tinted(), ["unused"]);
  one("#show-many").click();
  type("SHA");
  expect("filter by name", tinted(), ["shared"]);
  one("#only-matches").click();
  expect("lines left", visibleLines().map((line) => line.id), ["f0-3"]);

  const paper = getComputedStyle(document.body).backgroundColor;
  one("#theme").click();
  expect("same theme", getComputedStyle(document.body).backgroundColor === paper, false);

  for (const column of [2, 3, 4]) {
    one("#sites").rows[0].cells[column].firstChild.click();
    const counts = all("#sites tbody tr").map((row) => Number(row.cells[column].textContent));
    expect("ranking", counts, counts.toSorted((a, b) => b - a));
    expect("several sites", counts.length > 3, true);
  }

  all("main b").forEach((binding) => binding.click());
  expect("hostile text", [typeof hacked, all("img").length, all("script").length], ["undefined", 0, 3]);
  expect("file name", one("section h2").textContent, '<img src=x onerror="hacked=1"></' + "script>.hs");
  expect("source", one("#f0-3").textContent.includes("</" + "script>"), true);
}

function longReport() {
  expect("count", one("#count").value, "7500 of 7500 bindings");
  named("y").scrollIntoView();
  named("y").click();
  expect("steps", all("aside li a").map((link) => link.hash), ["#f0-10000", "#f0-9999", "#f0-9999"]);
  type("f2499");
  one("#only-matches").click();
  expect("lines left", visibleLines().map((line) => line.id), ["f0-9999"]);
}

function read(scenario) {
  try {
    scenario();
    document.title = "passed";
  } catch (error) {
    document.title = error.message;
  }
}
