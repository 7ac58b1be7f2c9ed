// Steps through a parse. Each moment's stack is a linked list of nodes, so all moments together take linear space.

const pushed = (below, node, state) => ({ below, node, state });

function topEntries(stack, limit) {
  const entries = [];
  for (; stack && entries.length < limit; stack = stack.below) entries.push(stack);
  return { entries: entries.reverse(), isCut: Boolean(stack) };
}

/** The moment before each step of an LR parse. A step is [action, argument, the state after it]. */
function replayBottomUp({ start, tokens, steps }) {
  let [stack, position] = [pushed(null, null, start), 0];
  return steps.map(([action, argument, state]) => {
    const moment = { stack, position, action, argument, state };
    if (action === "shift") {
      stack = pushed(stack, { symbol: argument, children: null }, state);
      position = Math.min(position + 1, tokens.length);
    } else if (action === "reduce") {
      const { lhs, rhs } = data.rules[argument];
      const children = topEntries(stack, rhs.length).entries;
      stack = pushed(
        children.length ? children[0].below : stack,
        { symbol: lhs, children: children.map(({ node }) => node) },
        state,
      );
    }
    return moment;
  });
}

/** The same for an LL(1) parse. A node records the step that gave it its children. */
function replayTopDown({ start, tokens, steps }) {
  const root = { symbol: start };
  let [stack, position] = [pushed(pushed(null, { symbol: END }), root), 0];
  return steps.map(([action, argument], index) => {
    const moment = { stack, position, action, argument, root };
    if (action === "match") {
      [stack, position] = [stack.below, Math.min(position + 1, tokens.length)];
    } else if (action === "expand") {
      Object.assign(stack.node, {
        expandedAt: index,
        children: data.rules[argument].rhs.map((symbol) => ({ symbol })),
      });
      stack = stack.node.children.reduceRight((below, child) => pushed(below, child), stack.below);
    }
    return moment;
  });
}

function stepView({ action, argument, state }) {
  if (action === "shift") return ["shift ", pieceView(argument), ", go to ", stateLink(state)];
  if (action === "match") return ["match ", pieceView(argument)];
  if (action === "reduce" || action === "expand") return [`${action} `, ruleLink(argument), ": ", itemView(argument)];
  return action === "accept" ? badge("accept", "good") : [badge("error", "bad"), " ", data.parse.error];
}

function stackView({ stack, action, argument }) {
  const { entries, isCut } = topEntries(stack, WINDOW);
  const marked =
    action === "reduce" ? data.rules[argument].rhs.length : Number(action === "expand" || action === "match");
  const chip = ({ node, state }, index) =>
    html(
      "span",
      { class: index >= entries.length - marked ? "chip current" : "chip" },
      node ? [pieceView(node.symbol), state !== undefined && html("sub", {}, stateLink(state))] : stateLink(state),
    );
  return [isCut && faint("… "), entries.map(chip)];
}

function inputView({ position }) {
  const first = Math.max(0, position - WINDOW / 2);
  const shown = [...data.parse.tokens.slice(first, first + WINDOW), END].slice(0, WINDOW);
  const kind = (index) => (index < position ? "chip read" : index === position ? "chip current" : "chip");
  const chips = shown.map((terminal, offset) => html("span", { class: kind(first + offset) }, pieceView(terminal)));
  return [first > 0 && faint("… "), chips, first + WINDOW <= data.parse.tokens.length && faint("…")];
}

function momentTree({ stack, root }, index) {
  const current = stack.node;
  if (root)
    return forestView([root], { current, childrenOf: (node) => (node.expandedAt < index ? node.children : null) });
  return forestView(
    topEntries(stack, WINDOW)
      .entries.map(({ node }) => node)
      .filter(Boolean),
    { current },
  );
}

function parseSection() {
  const LISTED_STEPS = 11;
  const moments = data.parse.isTopDown ? replayTopDown(data.parse) : replayBottomUp(data.parse);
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
        html("td", {}, stepView(moment)),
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
    const tree = scrolling(momentTree(moment, index));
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
