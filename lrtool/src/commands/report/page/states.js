// The item sets, and the tables.

const MAX_GRID_COLUMNS = 60;

/** A number finds that state, `conflict` or `fork` those with one, and a name those with it in their kernel. */
function stateMatcher(query) {
  const symbols = symbolsMatching(query);
  return (state) =>
    String(state) === query ||
    (query === "conflict" && data.states[state].conflicts.length > 0) ||
    (query === "fork" && forksOf(state).length > 0) ||
    data.states[state].kernel.map(([item]) => data.items[item]).some(([rule]) => mentions(rule, symbols));
}

function itemsView(items) {
  const line = ({ row, set, isKernel }) =>
    html(
      "tr",
      { class: !isKernel && "closure" },
      html("td", {}, rowView(row)),
      set !== null && html("td", {}, faint("["), setView(set, 6), faint("]")),
    );
  return table("", null, items.map(line));
}

function movesView(state) {
  const { reductions, accepts, conflicts, forks, further, settled, marks } = data.states[state];
  const transition = (target) =>
    html("span", { class: "nowrap" }, pieceView(data.states[target].symbol), faint(" → "), stateLink(target));
  const transitions = (kind) => successors(state).filter((target) => isTerminal(data.states[target].symbol) === kind);
  const line = (label, content) =>
    html("tr", {}, html("td", { class: "faint nowrap" }, label), html("td", {}, content));
  const list = (label, entries, show) =>
    entries.length > 0 &&
    line(
      label,
      abridged(entries, 12, (shown) => spaced(shown.map(show), ", ")),
    );
  const conflict = ([terminal, actions]) => [pieceView(terminal), ": ", spaced(actions.map(actionView), "/")];
  const decided = (cell) => [conflict(cell), `, settled by ${cell[2]} tokens`];
  const resolution = ([terminal, action, word]) => [pieceView(terminal), " against ", actionView(action), `: ${word}`];
  const mark = ([terminal, rule, word]) => [pieceView(terminal), ": rule ", ruleLink(rule), ` ${word}`];
  return html(
    "div",
    { class: "moves" },
    table("", null, [
      list("shift", transitions(true), transition),
      list("goto", transitions(false), transition),
      reductions.map(([rule, set]) => line(["reduce ", ruleLink(rule)], setView(set))),
      accepts && line("accept", pieceView(data.end)),
      list(badge("conflict", "bad"), conflicts, conflict),
      list(badge("fork"), forks, conflict),
      list(badge("lookahead"), further, decided),
      list("precedence", settled, resolution),
      list("mark", marks, mark),
    ]),
  );
}

function stateCard(state) {
  const { prefix, depth } = data.states[state];
  const heading = html(
    "h3",
    {},
    stateLink(state, `State ${state}`),
    " ",
    html("code", { class: "faint" }, depth ? ["after ", rowView(prefix)] : "start"),
    " ",
    anchors.has("around") && html("a", { class: "more", href: `#around-${state}` }, "draw"),
  );
  return html(
    "div",
    { class: `card ${kindOf(state)}`.trim(), id: `state-${state}` },
    heading,
    abridged(itemsOf(state), 12, itemsView),
    movesView(state),
  );
}

function statesSection() {
  const isWide = declaredRules.some((rule) => ruleText(rule).length > 32);
  const pages = new Pages({
    entries: range(data.states.length),
    size: isWide ? 20 : 60,
    show: (states) => html("div", { class: isWide ? "cards wide" : "cards" }, states.map(stateCard)),
    matcher: stateMatcher,
    placeholder: "Number, symbol or “conflict”",
  });
  anchors.set("state", pages);
  return section("states", "States", pages.controls, pages.body);
}

/**
 * Rows are [heading, map from symbol to entries, symbols whose cells fork]. Only the columns in use are shown, and too
 * many become lists.
 */
function cellsView(corner, rows, show) {
  const used = [...new Set(rows.flatMap(([, cells]) => [...cells.keys()]))];
  const inOrder = (symbols) => symbols.sort((a, b) => a - b);
  const entries = (cells, symbol) =>
    spaced(
      (cells.get(symbol) ?? []).map((entry) => show(entry)),
      "/",
    );
  if (used.length > MAX_GRID_COLUMNS) {
    const pair = (cells, symbol) => html("span", { class: "nowrap" }, pieceView(symbol), " ", entries(cells, symbol));
    const list = (cells) =>
      abridged(inOrder([...cells.keys()]), 8, (shown) =>
        spaced(
          shown.map((symbol) => pair(cells, symbol)),
          ", ",
        ),
      );
    const row = ([heading, cells]) => html("tr", {}, html("th", {}, heading), html("td", {}, list(cells)));
    return table("lined", [corner, "Entries"], rows.map(row));
  }
  const columns = inOrder(used);
  const firstGoto = columns.find((symbol) => !isTerminal(symbol));
  const cell = (cells, symbol, forks) => {
    const several = cells.get(symbol)?.length > 1 && (forks.includes(symbol) ? "fork" : "conflict");
    const kinds = [symbol === firstGoto && "divided", several].filter(Boolean);
    return html("td", { class: kinds.join(" ") }, entries(cells, symbol));
  };
  const row = ([heading, cells, forks = []]) =>
    html(
      "tr",
      {},
      html("th", {}, heading),
      columns.map((symbol) => cell(cells, symbol, forks)),
    );
  return scrolling(table("grid", [corner, ...columns.map(pieceView)], rows.map(row)));
}

function tableSection() {
  const pages = new Pages({
    entries: range(data.states.length),
    size: data.states.length > 60 ? 20 : 60,
    show: (states) =>
      cellsView(
        "State",
        states.map((state) => [stateLink(state), cellsOf(state), forksOf(state)]),
        actionView,
      ),
    matcher: stateMatcher,
    placeholder: "Number, symbol or “conflict”",
  });
  return section("table", "ACTION and GOTO", pages.controls, pages.body);
}

function predictiveSection() {
  const pages = new Pages({
    entries: data.predictive,
    size: 30,
    show: (rows) =>
      cellsView(
        "",
        rows.map(([symbol, cells]) => [nameOf(symbol), new Map(cells)]),
        (rule) => ruleLink(rule),
      ),
    matcher: symbolMatcher(([symbol]) => symbol),
    placeholder: "Nonterminal",
  });
  return section("predictive", "LL(1) table", pages.controls, pages.body);
}
