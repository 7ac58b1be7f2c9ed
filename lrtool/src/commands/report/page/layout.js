// Lays an automaton out in layers from left to right, with wires that bend at right angles.
//
// All transitions into a state have one symbol, so they join into one net, with one arrow and one label. The layers
// are those of a breadth-first search, so a wire goes at most one layer forward. Any other wire leaves its box on the
// left, and crosses the layers on its way back in a lane between their boxes. In the channel before each layer, every
// net has a vertical track of its own, and no two nets have a horizontal piece at one height: wires cross, but never
// run along each other.

const GRID = 10;
/** How far below the top of a box its arrow comes in. */
const ENTRY = 10;

/**
 * `boxes` are { layer, width, height, labelWidth, sources }, in which `sources` are the boxes with a transition to it.
 * Gives each box `x`, `y` and `wires`, its net as lists of points, and returns the size of the whole.
 */
function layOut(boxes) {
  const layers = range(largest(boxes.map((box) => box.layer)) + 1).map(() => ({
    boxes: [],
    lanes: [],
    heights: new Map(),
    nets: new Map(),
  }));
  for (const box of boxes) {
    layers[box.layer].boxes.push(box);
    box.children = boxes.filter((other) => other.layer > box.layer && other.sources.includes(box)).length;
    box.lanes = range(Math.max(0, largest(box.sources.map((source) => source.layer)) - box.layer)).map((offset) => ({
      net: box,
      layer: box.layer + offset,
      height: 0,
    }));
    box.lanes.forEach((lane) => layers[lane.layer].lanes.push(lane));
  }
  layers.forEach((_, index) => stack(layers, index));
  const routes = boxes.flatMap((box) => box.sources.map((source) => route(layers, source, box)));
  const width = spread(layers);

  const slots = layers.flatMap((layer) => [...layer.boxes, ...layer.lanes]);
  const top = Math.min(...slots.map((slot) => slot.y)) - 2 * GRID;
  boxes.forEach((box) => (box.wires = []));
  routes.forEach((route) => route.target.wires.push(points(layers, route)));
  return { top, width, height: largest(slots.map((slot) => slot.y + slot.height - top)) + GRID };
}

/** The height at which a box or a lane would keep its wires straight. */
function wishedHeight(slot) {
  if (!slot.net) {
    const parents = slot.sources.filter((source) => source.layer < slot.layer);
    const beside = (parent) => (parent.children > 1 ? parent.y + parent.height / 2 - ENTRY : parent.y);
    return parents.reduce((sum, parent) => sum + beside(parent), 0) / (parents.length || 1);
  }
  const before = slot.net.lanes[slot.layer - slot.net.layer - 1];
  return before ? before.y : wishedHeight(slot.net) + 0.5;
}

/** Puts the boxes and lanes of a layer under each other. Those that would overlap move as a block, to their mean. */
function stack(layers, index) {
  const slots = [...layers[index].boxes, ...layers[index].lanes];
  slots.forEach((slot) => (slot.wish = wishedHeight(slot)));
  slots.sort((a, b) => a.wish - b.wish);
  const room = (slot) => slot.height + (slot.net ? GRID : 2 * GRID);
  const blocks = [];
  const topOf = (block) => block.sum / block.slots.length;
  for (const slot of slots) {
    let block = { slots: [slot], sum: slot.wish, room: room(slot) };
    while (blocks.length && topOf(blocks.at(-1)) + blocks.at(-1).room > topOf(block)) {
      const above = blocks.pop();
      const sum = above.sum + block.sum - above.room * block.slots.length;
      block = { slots: [...above.slots, ...block.slots], sum, room: above.room + block.room };
    }
    blocks.push(block);
  }

  let y = -Infinity;
  for (const block of blocks) {
    y = Math.max(y, Math.round(topOf(block) / GRID) * GRID);
    for (const slot of block.slots) {
      const [net, offset] = slot.net ? [slot.net, 0] : [slot, ENTRY];
      while (!isFree(layers[index], y + offset, net)) y += GRID;
      slot.y = y;
      claim(layers[index], y + offset, net);
      if (slot.net) claim(layers[index + 1], y, net);
      y += room(slot);
    }
  }
}

const isFree = (channel, y, net) => (channel.heights.get(y) ?? net) === net;

/** Gives `net` the height `y` in the channel before a layer. */
function claim(channel, y, net) {
  channel.heights.set(y, net);
  channel.nets.set(net, [...(channel.nets.get(net) ?? []), y]);
}

/** Chooses where a wire leaves `source`: at the free height that is nearest to where it has to go. */
function route(layers, source, target) {
  const isForward = target.layer > source.layer;
  const channel = layers[isForward ? target.layer : source.layer];
  const lanes = target.lanes.filter((lane) => lane.layer < source.layer).reverse();
  const goal = lanes.length ? lanes[0].y : target.y + ENTRY;
  const [first, last] = [source.y + (isForward ? GRID : ENTRY + 2 * GRID), source.y + source.height - GRID];
  for (let step = GRID; ; step /= 2) {
    const heights = range((last - first) / step + 1).map((index) => first + index * step);
    const [y] = heights
      .filter((y) => isFree(channel, y, target))
      .sort((a, b) => Math.abs(a - goal) - Math.abs(b - goal));
    if (y === undefined) continue;
    claim(channel, y, target);
    return { source, target, lanes, isForward, y };
  }
}

/** Gives each track and box its `x`, and returns the width of the whole. */
function spread(layers) {
  let x = 0;
  for (const layer of layers) {
    // Wires that fan out cross least if those that reach furthest up or down turn first.
    const heights = [...layer.nets.values()].flat();
    const middle = heights.reduce((sum, y) => sum + y, 0) / heights.length;
    const reach = (net) => largest(layer.nets.get(net).map((y) => Math.abs(y - middle)));
    layer.tracks = new Map();
    if (layer.nets.size > 0) x += GRID;
    for (const net of [...layer.nets.keys()].sort((a, b) => reach(b) - reach(a))) layer.tracks.set(net, (x += GRID));
    x += largest(layer.boxes.map((box) => box.labelWidth + (box.sources.length ? 2 * GRID : GRID)));
    const width = largest(layer.boxes.map((box) => box.width));
    layer.boxes.forEach((box) => Object.assign(box, { x, width }));
    x += width;
  }
  return x + GRID;
}

function points(layers, { source, target, lanes, isForward, y }) {
  const path = [[isForward ? source.x + source.width : source.x, y]];
  const turn = (layer, to) => {
    const x = layers[layer].tracks.get(target);
    if (path.at(-1)[1] !== to) path.push([x, path.at(-1)[1]], [x, to]);
  };
  lanes.forEach((lane) => turn(lane.layer + 1, lane.y));
  turn(target.layer, target.y + ENTRY);
  return [...path, [target.x - 6, target.y + ENTRY]];
}
