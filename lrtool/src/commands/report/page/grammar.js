// The report's data, and how its symbols, rules and items are shown. encoding.rs describes the layout.

const data = JSON.parse(document.getElementById("data").textContent);
const END = 0;
/** The most symbols in a row that are shown of a rule, a stack or a prefix. */
const WINDOW = 40;

const isTerminal = (symbol) => symbol < data.terminals;
const nameOf = (symbol) => data.symbols[symbol];
const endLast = (terminals) => (terminals[0] === END ? [...terminals.slice(1), END] : terminals);
const declaredRules = range(data.rules.length).filter((rule) => data.rules[rule].number > 0);
const rulesOf = data.symbols.map(() => []);
data.rules.forEach(({ lhs, useful }, rule) => useful && rulesOf[lhs].push(rule));

/** The numbers in a list of runs, each given by its first number and its length. */
function expand(runs) {
  const numbers = [];
  for (let at = 0; at < runs.length; at += 2) {
    for (let offset = 0; offset < runs[at + 1]; offset++) numbers.push(runs[at] + offset);
  }
  return numbers;
}

const members = (set) => endLast(expand(data.sets[set]));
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

const mentions = (rule, symbols) =>
  symbols.has(data.rules[rule].lhs) || data.rules[rule].rhs.some((symbol) => symbols.has(symbol));

/** The pieces of a rule, or of an item if it has a `dot`: symbols as numbers, and marks as strings. */
function pieces(rule, dot) {
  const { lhs, rhs } = data.rules[rule];
  const [from, to] = [Math.max(0, (dot ?? 0) - WINDOW), (dot ?? 0) + WINDOW];
  const mark = dot === undefined ? (rhs.length ? [] : ["ε"]) : ["•"];
  const gap = (isCut) => (isCut ? ["…"] : []);
  const [before, after] = [rhs.slice(from, dot ?? 0), rhs.slice(dot ?? 0, to)];
  return [lhs, "→", ...gap(from > 0), ...before, ...mark, ...after, ...gap(to < rhs.length)];
}

const pieceText = (piece) => (typeof piece === "string" ? piece : nameOf(piece));
const itemText = (rule, dot) => pieces(rule, dot).map(pieceText).join(" ");

function pieceView(piece) {
  if (typeof piece === "string") return html("span", { class: piece === "•" ? "dot" : "faint" }, piece);
  return html("span", { class: isTerminal(piece) && "terminal" }, nameOf(piece));
}

const rowView = (row) => spaced(row.map(pieceView));
const itemView = (rule, dot) => rowView(pieces(rule, dot));
const setView = (set, limit = 12) => abridged(members(set), limit, rowView);
const stateLink = (state, text = state) => html("a", { href: `#state-${state}` }, text);

function ruleLink(rule, prefix = "") {
  const { number } = data.rules[rule];
  return html("a", { class: "reduce", href: `#rule-${number}`, title: itemText(rule) }, prefix + number);
}

/** An action as a cell has it: `s3`, `r2`, `acc` or `err`. */
function actionView(code) {
  const number = Number(code.slice(1));
  if (code[0] === "s") return stateLink(number, code);
  return code[0] === "r" ? ruleLink(number - 1, "r") : html("b", {}, code);
}

/** A map from each symbol to the actions in its cell. A goto counts as a shift. */
function cellsOf(state) {
  const { reductions, accepts, conflicts } = data.states[state];
  const cells = new Map(successors(state).map((target) => [data.states[target].symbol, [`s${target}`]]));
  for (const [rule, set] of reductions) {
    for (const terminal of members(set)) cells.set(terminal, [`r${data.rules[rule].number}`]);
  }
  if (accepts) cells.set(END, ["acc"]);
  for (const [terminal, codes] of conflicts) cells.set(terminal, codes);
  return cells;
}

/** The items of a state as [rule, dot, lookaheads, isKernel]. */
function itemsOf(state) {
  const { kernel, closure } = data.states[state];
  const added = closure.flatMap(([symbol, set]) => rulesOf[symbol].map((rule) => [rule, 0, set, false]));
  return [...kernel.map((item) => [...item, true]), ...added];
}
