// The rules, the classes, the sets and the messages.

const symbolMatcher = (symbolOf) => (query) => {
  const symbols = symbolsMatching(query);
  return (entry) => symbols.has(symbolOf(entry));
};

function headerView() {
  const facts = [data.sizes.map((size) => badge(size)), badge(data.verdict, data.isSound ? "good" : "bad")];
  return html("header", { class: "bar" }, html("h1", {}, data.title), html("span", { style: "flex: 1" }), facts);
}

function rulesSection() {
  const row = (rule) => {
    const { number, useful } = data.rules[rule];
    return html(
      "tr",
      { id: `rule-${number}` },
      html("td", { class: "number" }, number),
      html("td", {}, ruleView(rule), !useful && [" ", badge("unused", "bad")]),
    );
  };
  const matcher = (query) => {
    const symbols = symbolsMatching(query);
    return (rule) => String(data.rules[rule].number) === query || mentions(rule, symbols);
  };
  const show = (rules) => table("", null, rules.map(row));
  const pages = new Pages({ entries: declaredRules, size: 25, show, matcher, placeholder: "Number or symbol" });
  anchors.set("rule", { reveal: (number) => pages.reveal(data.rules.findIndex((it) => it.number === number)) });
  return section("rules", "Rules", pages.controls, pages.body);
}

function classesSection() {
  // In place of the classes there may be the reason why they are not known.
  if (typeof data.classes === "string") return section("class", "Class", null, faint(data.classes));
  // Beside a long list of rules there is room for a reason.
  const lastMissed = declaredRules.length > 15 && data.classes.findLast(({ holds }) => !holds)?.name;
  const row = ({ name, holds, summary, details }) =>
    html(
      "tr",
      {},
      html("th", { class: "prose nowrap" }, name),
      html("td", {}, holds ? badge("yes", "good") : badge("no", "bad")),
      html(
        "td",
        { class: "prose" },
        !holds &&
          html(
            "details",
            { open: name === lastMissed },
            html("summary", {}, summary),
            html("pre", {}, details.join("\n")),
          ),
      ),
    );
  const caveat =
    data.hasPrecedence &&
    html("p", {}, faint("This judges the rules alone. It ignores precedence and marks, which the table applies."));
  return section("class", "Class", null, [caveat, table("lined", null, data.classes.map(row))]);
}

function setsSection() {
  const row = ([symbol, isNullable, first, follow]) =>
    html(
      "tr",
      {},
      html("th", {}, nameOf(symbol)),
      html("td", { class: "prose" }, isNullable ? "yes" : faint("no")),
      html("td", {}, setView(first, 8)),
      html("td", {}, setView(follow, 8)),
    );
  const pages = new Pages({
    entries: data.nonterminals,
    size: 20,
    show: (rows) => scrolling(table("lined", ["", "Nullable", "FIRST", "FOLLOW"], rows.map(row))),
    matcher: symbolMatcher(([symbol]) => symbol),
    placeholder: "Nonterminal",
  });
  return section("sets", "Sets", pages.controls, pages.body);
}

function explanationView({ text, states = [], trees = [], ambiguous }) {
  const figure = (tree, index) =>
    html(
      "figure",
      {},
      html("figcaption", {}, `${ambiguous ? "Reading" : "Example"} ${index + 1}`),
      scrolling(forestView([linked(tree)[0]])),
    );
  const links = (shown) =>
    spaced(
      shown.map((state) => stateLink(state)),
      ", ",
    );
  return html(
    "div",
    { class: "explanation" },
    html("pre", {}, text),
    html("div", { class: "split" }, trees.map(figure)),
    states.length > 0 &&
      html("p", {}, faint(states.length > 1 ? "In states " : "In state "), abridged(states, 30, links)),
  );
}

function messageView({ text }) {
  const [title, ...rest] = text.split("\n");
  const open = title.startsWith("error") || data.messages.length <= 2;
  return html("details", { class: "message", open }, html("summary", {}, title), html("pre", {}, rest.join("\n")));
}

function textsSection(id, title, entries, view) {
  const matcher = (query) => (entry) => entry.text.toLowerCase().includes(query.toLowerCase());
  const pages = new Pages({ entries, size: 8, show: (shown) => shown.map(view), matcher, placeholder: "Text" });
  return section(id, title, pages.controls, pages.body);
}
