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
const isSmall = data.symbols.length <= 16;
/** Lets a section share a row with others. */
const narrow = (element, share) => fill(element, { class: share }, []);
const sections = [
  data.conflicts.length > 0 && textsSection("conflicts", "Conflicts", data.conflicts, explanationView),
  narrow(rulesSection(), "third"),
  narrow(classesSection(), "third"),
  narrow(setsSection(), isSmall && "third"),
  data.messages.length > 0 && textsSection("messages", "Messages", data.messages, messageView),
  hasStates && automatonSection(),
  data.parse && narrow(parseSection(), isSmall && "half"),
  hasStates && narrow(tableSection(), isSmall && "half"),
  data.predictive && narrow(predictiveSection(), isSmall && "half"),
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
