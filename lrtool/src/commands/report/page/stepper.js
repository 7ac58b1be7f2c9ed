// Steps through a parse. moments.rs describes the layout.

/** As much of the stack under `top` as is shown, from the bottom up. */
function topEntries(top) {
  const entries = [];
  for (; top && entries.length < data.window; top = top.below) entries.push(top);
  return { entries: entries.reverse(), isCut: Boolean(top) };
}

function stepView([action, argument, state]) {
  if (action === "shift") return ["shift ", pieceView(argument), ", go to ", stateLink(state)];
  if (action === "match") return ["match ", pieceView(argument)];
  if (action === "reduce" || action === "expand") return [`${action} `, ruleLink(argument), ": ", ruleView(argument)];
  return action === "accept" ? badge("accept", "good") : [badge("error", "bad"), " ", data.parse.error];
}

function stackView({ top, used }) {
  const { entries, isCut } = topEntries(top);
  const chip = ({ symbol, state }, index) =>
    html(
      "span",
      { class: index >= entries.length - used ? "chip current" : "chip" },
      symbol === null ? stateLink(state) : [pieceView(symbol), state !== null && html("sub", {}, stateLink(state))],
    );
  return [isCut && faint("… "), entries.map(chip)];
}

function inputView({ position }) {
  const first = Math.max(0, position - data.window / 2);
  const shown = data.parse.tokens.slice(first, first + data.window);
  const kind = (index) => (index < position ? "chip read" : index === position ? "chip current" : "chip");
  const chips = shown.map((terminal, offset) => html("span", { class: kind(first + offset) }, pieceView(terminal)));
  return [first > 0 && faint("… "), chips, first + shown.length < data.parse.tokens.length && faint("…")];
}

/** A top-down parse grows one tree from its `root`. A bottom-up one has a tree for each entry of its stack. */
function momentTree(root, current, index) {
  const childrenOf = (node) => (node.expandedAt < index ? node.children : null);
  if (root) return forestView([root], { current, childrenOf });
  const trees = topEntries(current).entries.filter(({ symbol }) => symbol !== null);
  return forestView(trees, { current });
}

function parseSection() {
  const LISTED_STEPS = 11;
  const nodes = linked(data.parse.nodes);
  const moments = data.parse.moments.map(([top, position, used, step]) => ({ top: nodes[top], position, used, step }));
  const last = moments.length - 1;
  const body = html("div");
  const counter = html("span", { class: "faint", id: "step-count" });
  const slider = html("input", {
    type: "range",
    min: 0,
    max: last,
    "aria-label": "Step",
    oninput: () => show(slider.valueAsNumber),
  });
  const button = (id, text, to) => html("button", { id, onclick: () => show(to(slider.valueAsNumber)) }, text);

  function listView(index) {
    const first = Math.max(0, Math.min(index - (LISTED_STEPS >> 1), moments.length - LISTED_STEPS));
    const row = (moment, offset) =>
      html(
        "tr",
        { class: first + offset === index && "current", onclick: () => show(first + offset) },
        html("td", { class: "number" }, first + offset + 1),
        html("td", {}, stepView(moment.step)),
      );
    return html("div", {}, table("lined steps", null, moments.slice(first, first + LISTED_STEPS).map(row)));
  }

  function show(wanted) {
    const index = Math.max(0, Math.min(wanted, last));
    const moment = moments[index];
    slider.value = index;
    replace(counter, `Step ${index + 1} of ${moments.length}`);
    const tape = html(
      "div",
      { class: "tape" },
      faint("Stack"),
      html("div", { id: "stack" }, stackView(moment)),
      faint("Input"),
      html("div", { id: "input" }, inputView(moment)),
    );
    const tree = scrolling(momentTree(nodes[data.parse.root], moment.top, index));
    replace(body, tape, html("div", { class: "split" }, listView(index), tree));
    tree.scrollLeft = (tree.querySelector(".current")?.x.baseVal.value ?? 0) - tree.clientWidth / 2;
  }

  const controls = [
    counter,
    slider,
    button("step-first", "First", () => 0),
    button("step-back", "‹ Back", (index) => index - 1),
    button("step-next", "Next ›", (index) => index + 1),
    button("step-last", "Last", () => last),
  ];
  const onkeydown = (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && event.target !== slider) show(slider.valueAsNumber + move);
  };
  show(0);
  return fill(section("parse", "Parse", controls, body), { tabindex: -1, onkeydown }, []);
}
