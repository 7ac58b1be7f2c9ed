// Puts the page together, and follows links to what is on another page of a long list.

function follow(hash) {
  const [, kind, number] = hash.match(/^#([a-z]+)-(\d+)$/) ?? [];
  anchors.get(kind)?.reveal(Number(number));
  document.querySelector(".target")?.classList.remove("target");
  const target = document.getElementById(hash.slice(1));
  target?.classList.add("target");
  target?.scrollIntoView();
}

const hasStates = data.states.length > 0;
const sections = [
  rulesSection(),
  classesSection(),
  setsSection(),
  data.conflicts.length > 0 && messagesSection("conflicts", "Conflicts", data.conflicts),
  data.messages.length > 0 && messagesSection("messages", "Messages", data.messages),
  hasStates && automatonSection(),
  data.parse && parseSection(),
  hasStates && tableSection(),
  data.predictive && predictiveSection(),
  hasStates && statesSection(),
].filter(Boolean);

replace(document.querySelector("main"), headerView(), sections);
replace(
  document.querySelector("nav"),
  html("strong", {}, "lrtool"),
  sections.map(({ id, dataset }) => html("a", { href: `#${id}` }, dataset.title)),
);

addEventListener("hashchange", () => follow(location.hash));
// A link to the current address fires no change, yet its target may have been paged away since.
addEventListener("click", ({ target }) => {
  if (target.closest("a")?.getAttribute("href") === location.hash) follow(location.hash);
});
follow(location.hash);
