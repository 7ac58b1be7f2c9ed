// Draws the automaton: all of a small one, and else one state with its neighbours.

const MAX_DRAWN_STATES = 32;
const MAX_DRAWN_TRANSITIONS = 90;
const MAX_SOURCES = 8;
const MAX_TARGETS = 10;
const MAX_BOX_LINES = 8;
const LINE_HEIGHT = 16;

const clipped = (text, length) => ([...text].length > length ? `${[...text].slice(0, length - 1).join("")}…` : text);

/** An item in a few words, with its dot in view. Lookaheads are shown only where they tell states apart. */
function boxLine({ row, set, isKernel }) {
  const all = row.map(pieceText);
  const mark = row.indexOf("•");
  const isLong = all.join(" ").length > 44 && mark > 4;
  const text = clipped((isLong ? [all[0], "→ …", ...all.slice(mark - 1)] : all).join(" "), 52);
  const lookaheads = data.splitsStates && set !== null ? `,  ${clipped(members(set).map(nameOf).join(" "), 16)}` : "";
  return { text: text + lookaheads, kind: isKernel ? "" : "faint" };
}

function boxOf(state, layer, showsClosure) {
  const items = itemsOf(state).filter(({ isKernel }) => isKernel || showsClosure);
  const isCut = items.length > MAX_BOX_LINES;
  const lines = items.slice(0, MAX_BOX_LINES - isCut).map(boxLine);
  if (isCut) lines.push({ text: `… ${items.length - lines.length} more`, kind: "faint" });
  const { symbol } = data.states[state];
  const label = symbol === null ? "" : clipped(nameOf(symbol), 28);
  const width = largest(lines.map((line) => textWidth(line.text))) + 20;
  const height = Math.ceil((lines.length * LINE_HEIGHT + 28) / GRID) * GRID;
  return { state, layer, lines, label, labelWidth: textWidth(label), width, height, sources: [] };
}

function connect(boxes, isWanted = () => true) {
  const byState = new Map(boxes.map((box) => [box.state, box]));
  for (const box of boxes) {
    const targets = successors(box.state).filter((target) => byState.has(target) && isWanted(box.state, target));
    targets.forEach((target) => byState.get(target).sources.push(box));
    box.height = Math.max(box.height, (targets.length + 1) * GRID);
  }
  return boxes;
}

/** A path through `points`, with its corners rounded so that the eye can follow a wire into its track. */
function roundedPath(points) {
  const towards = ([x, y], [toX, toY]) => {
    const radius = Math.min(6, (Math.abs(toX - x) + Math.abs(toY - y)) / 2);
    return [x + Math.sign(toX - x) * radius, y + Math.sign(toY - y) * radius];
  };
  const corners = points
    .slice(1, -1)
    .map((at, index) => `L${towards(at, points[index])}Q${at} ${towards(at, points[index + 2])}`);
  return `M${points[0]}${corners.join("")}L${points.at(-1)}`;
}

function netView({ state, x, y, label, wires }) {
  const d = wires.map(roundedPath).join("");
  // Steps of the golden angle keep neighbouring nets apart in colour.
  return svg(
    "g",
    { class: "net", style: `--hue: ${(215 + state * 137.5) % 360}` },
    svg("path", { class: "halo", d }),
    svg("path", { class: "wire", d }),
    wires.map(([[cx, cy]]) => svg("circle", { class: "tip", cx, cy, r: 3 })),
    svg("path", { class: "tip", d: `M${x},${y + ENTRY}l-8,-4v8z` }),
    svg("text", { x: x - 12, y: y + ENTRY - 5, "text-anchor": "end" }, label),
  );
}

function boxView({ state, x, y, width, height, lines }, isFocus, link) {
  const kind = `box ${kindOf(state) || (data.states[state].accepts ? "accepting" : "")} ${isFocus ? "focus" : ""}`;
  return svg(
    "a",
    { href: link(state) },
    svg("rect", { class: kind, x, y, width, height, rx: 6 }),
    svg("text", { class: "heading", x: x + 10, y: y + 16 }, state),
    lines.map(({ text, kind }, index) =>
      svg("text", { class: kind, x: x + 10, y: y + 33 + index * LINE_HEIGHT }, text),
    ),
  );
}

function automatonView(boxes, focus, link) {
  const { top, width, height } = layOut(boxes);
  // It shrinks to fit the page, but not so far that it cannot be read.
  const style = `width: clamp(${width * 0.72}px, 100%, ${width * 1.15}px)`;
  return svg(
    "svg",
    { class: "automaton", viewBox: `0 ${top} ${width} ${height}`, style },
    boxes.map((box) => boxView(box, box.state === focus, link)),
    boxes.filter((box) => box.wires.length).map(netView),
  );
}

function wholeAutomaton() {
  const boxes = data.states.map(({ depth }, state) => boxOf(state, depth, true));
  const drawing = automatonView(connect(boxes), null, (state) => `#state-${state}`);
  return section(
    "automaton",
    "Automaton",
    faint("Transitions into one state share a colour, an arrow and a label."),
    scrolling(drawing),
  );
}

function neighbourhood(focus) {
  const allTargets = successors(focus).filter((state) => state !== focus);
  const taken = new Set([focus, ...allTargets]);
  const leadsHere = ({ targets }) =>
    targets.some((first, at) => at % 2 === 0 && focus >= first && focus < first + targets[at + 1]);
  const allSources = range(data.states.length).filter((state) => !taken.has(state) && leadsHere(data.states[state]));
  const [sources, targets] = [allSources.slice(0, MAX_SOURCES), allTargets.slice(0, MAX_TARGETS)];
  const layer = sources.length ? 1 : 0;
  const boxes = [
    ...sources.map((state) => boxOf(state, 0, false)),
    boxOf(focus, layer, true),
    ...targets.map((state) => boxOf(state, layer + 1, false)),
  ];
  const hidden = allSources.length + allTargets.length - sources.length - targets.length;
  const drawing = automatonView(
    connect(boxes, (from, to) => from === focus || to === focus),
    focus,
    (state) => `#around-${state}`,
  );
  const note = ["The neighbours of ", stateLink(focus, `state ${focus}`), ". Click one to move there."];
  return [html("p", { class: "faint" }, note, hidden > 0 && ` ${hidden} more are left out.`), scrolling(drawing)];
}

function automatonByParts() {
  const body = html("div", { class: "around" });
  const attributes = { type: "number", min: 0, max: data.states.length - 1, "aria-label": "State" };
  const picker = html("input", { ...attributes, onchange: () => reveal(picker.valueAsNumber) });
  function reveal(state) {
    if (!data.states[state]) return;
    [picker.value, body.id] = [state, `around-${state}`];
    replace(body, neighbourhood(state));
  }
  anchors.set("around", { reveal });
  reveal(
    Math.max(
      0,
      data.states.findIndex(({ conflicts }) => conflicts.length > 0),
    ),
  );
  return section("automaton", "Automaton", [faint("State"), picker], body);
}

function automatonSection() {
  const isSmall =
    data.states.length <= MAX_DRAWN_STATES &&
    range(data.states.length).flatMap(successors).length <= MAX_DRAWN_TRANSITIONS;
  return isSmall ? wholeAutomaton() : automatonByParts();
}
