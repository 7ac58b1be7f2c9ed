// Draws parse trees. A node is { symbol, children }, and a leaf has no list of children.

/** This also bounds the depth of the recursion. */
const MAX_TREE_NODES = 600;
const LEVEL_HEIGHT = 44;

/** Turns the data's list of nodes, which refer to each other by index, into objects. */
function linked(entries) {
  const nodes = entries.map(([symbol, , , state, expandedAt]) => ({ symbol, state, expandedAt }));
  entries.forEach(([, children, below], index) =>
    Object.assign(nodes[index], { children: children?.map((child) => nodes[child]), below: nodes[below] }),
  );
  return nodes;
}

/** The nodes that fit, level by level from the roots, with `…` for the children of the others. */
function pruned(roots, childrenOf, current) {
  const mark = (label) => ({ label, kind: "faint", children: [] });
  const copy = (node) => ({
    node,
    label: nameOf(node.symbol),
    kind: isTerminal(node.symbol) ? "terminal" : "",
    isCurrent: node === current,
    children: [],
  });
  const queue = roots.map(copy);
  for (const shape of queue) {
    const children = childrenOf(shape.node);
    if (!children) continue;
    if (children.length === 0) shape.children = [mark("ε")];
    else if (queue.length + children.length > MAX_TREE_NODES) shape.children = [mark("…")];
    else queue.push(...(shape.children = children.map(copy)));
  }
  return queue.slice(0, roots.length);
}

function measure(shape) {
  shape.inner = shape.children.reduce((sum, child) => sum + measure(child), 0);
  shape.own = textWidth(shape.label) + 14;
  return (shape.width = Math.max(shape.inner, shape.own + 10));
}

/** Gives each node its place, a parent midway between its outer children, and returns the lowest `y`. */
function place(shape, left, y) {
  let [x, bottom] = [left + (shape.width - shape.inner) / 2, y];
  for (const child of shape.children) {
    bottom = Math.max(bottom, place(child, x, y + LEVEL_HEIGHT));
    x += child.width;
  }
  const middle = shape.children.length ? (shape.children[0].x + shape.children.at(-1).x) / 2 : left + shape.width / 2;
  const margin = shape.own / 2 + 5;
  Object.assign(shape, { y, x: Math.min(Math.max(middle, left + margin), left + shape.width - margin) });
  return bottom;
}

function treeShapes({ x, y, own, label, kind, isCurrent, children }) {
  const frame = { x: x - own / 2, y: y - 11, width: own, height: 22, rx: 6 };
  return [
    children.map((child) => svg("line", { class: "branch", x1: x, y1: y + 11, x2: child.x, y2: child.y - 11 })),
    (!kind || isCurrent) && svg("rect", { class: isCurrent ? "node current" : "node", ...frame }),
    svg("text", { class: kind, x, y: y + 4, "text-anchor": "middle" }, label),
    children.map(treeShapes),
  ];
}

/** Draws trees side by side. */
function forestView(roots, { childrenOf = (node) => node.children, current } = {}) {
  const shapes = pruned(roots, childrenOf, current);
  let [width, bottom] = [0, 0];
  for (const shape of shapes) {
    measure(shape);
    bottom = Math.max(bottom, place(shape, width, 14));
    width += shape.width;
  }
  return svg(
    "svg",
    { class: "tree", role: "img", "aria-label": "Parse tree", width, height: bottom + 14 },
    shapes.map(treeShapes),
  );
}
