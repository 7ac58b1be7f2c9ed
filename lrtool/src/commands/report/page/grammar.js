// The report's data, and how its symbols, rules and items are shown. encoding.rs describes the layout.

const data = JSON.parse(document.getElementById("data").textContent);

const isTerminal = (symbol) => symbol < data.terminals;
const nameOf = (symbol) => data.symbols[symbol];
const declaredRules = range(data.declaredRules);

/** The numbers in a list of runs, each given by its first number and its length. */
function expand(runs) {
  const numbers = [];
  for (let at = 0; at < runs.length; at += 2) {
    for (let offset = 0; offset < runs[at + 1]; offset++) numbers.push(runs[at] + offset);
  }
  return numbers;
}

const members = (set) => expand(data.sets[set]);
const successors = (state) => expand(data.states[state].targets);

/** The symbols whose names hold `query`, or only those that are exactly `query`, if there are any. */
function symbolsMatching(query) {
  const all = range(data.symbols.length);
  const exact = all.filter(
    (symbol) => nameOf(symbol) === query || nameOf(symbol).replace(/^["']|["']$/g, "") === query,
  );
  const folded = query.toLowerCase();
  return new Set(exact.length ? exact : all.filter((symbol) => nameOf(symbol).toLowerCase().includes(folded)));
}

const mentions = (rule, symbols) => data.rules[rule].symbols.some((symbol) => symbols.has(symbol));

const pieceText = (piece) => (typeof piece === "string" ? piece : nameOf(piece));
const ruleText = (rule) => data.rules[rule].row.map(pieceText).join(" ");

function pieceView(piece) {
  if (typeof piece === "string") return html("span", { class: piece === "•" ? "dot" : "faint" }, piece);
  return html("span", { class: isTerminal(piece) && "terminal" }, nameOf(piece));
}

const rowView = (row) => spaced(row.map(pieceView));
const ruleView = (rule) => rowView(data.rules[rule].row);
const setView = (set, limit = 12) => abridged(members(set), limit, rowView);
const stateLink = (state, text = state) => html("a", { href: `#state-${state}` }, text);

function ruleLink(rule, text) {
  const { number } = data.rules[rule];
  return html("a", { class: "reduce", href: `#rule-${number}`, title: ruleText(rule) }, text ?? number);
}

function actionView([code, state, rule]) {
  if (rule !== undefined) return ruleLink(rule, code);
  return state === undefined ? html("b", {}, code) : stateLink(state, code);
}

/** A map from each symbol to the actions in its cell. */
function cellsOf(state) {
  const transition = (target) => [data.states[target].symbol, [[data.states[target].code, target]]];
  const others = data.states[state].cells.flatMap(([set, actions]) => members(set).map((symbol) => [symbol, actions]));
  return new Map([...successors(state).map(transition), ...others]);
}

/** The terminals on which a state has several actions, and yet no conflict. */
const forksOf = (state) => [...data.states[state].forks, ...data.states[state].further].map(([terminal]) => terminal);

/** The class of a state that has a cell with several actions. */
const kindOf = (state) => (data.states[state].conflicts.length ? "conflict" : forksOf(state).length ? "fork" : "");

/** The items of a state as { row, set, isKernel }, in which `set` is their lookaheads. */
function itemsOf(state) {
  const { kernel, closure } = data.states[state];
  const entry = (item, set, isKernel) => ({ row: data.items[item][1], set, isKernel });
  const added = closure.flatMap(([items, set]) => data.closures[items].map((item) => entry(item, set, false)));
  return [...kernel.map(([item, set]) => entry(item, set, true)), ...added];
}
