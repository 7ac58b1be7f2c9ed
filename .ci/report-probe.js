// Runs inside a report, for report-in-browser, which declares `wanted`. It leaves its faults in an attribute.

const faults = [];
const expect = (holds, fault) => holds || faults.push(fault);
const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);

addEventListener("error", (event) => faults.push(`script error: ${event.message}`));
addEventListener("securitypolicyviolation", (event) => faults.push(`tries to load ${event.blockedURI}`));

/** Goes to `hash` by `move`, and waits until the page has answered. */
async function go(hash, move = () => (location.hash = hash)) {
  const isNew = location.hash !== hash;
  const changed = isNew && new Promise((done) => addEventListener("hashchange", done, { once: true }));
  move();
  await changed;
}

function checkContent() {
  for (const id of wanted.sections) expect(one(`section#${id}`), `no section ${id}`);
  for (const text of wanted.texts ?? []) expect(one("main").textContent.includes(text), `${text} is not shown`);
  expect(all("main script, main img").length === 0 && one("h1").children.length === 0, "a name became an element");
  expect(document.title === one("h1").textContent, "the title is wrong");
  expect(!/\b(undefined|NaN)\b|\[object /.test(one("main").innerHTML), "a value is missing");
  expect(all("#conflicts svg").length >= (wanted.trees ?? 0), "a conflict's trees are not drawn");
  expect(document.documentElement.scrollWidth <= innerWidth, "the page is too wide");
  expect(all("*").length < 30000, "too much is in the document at once");
}

/** No box covers another, no text leaves its box, and no wire runs through a box. */
function checkDrawing() {
  const boxes = all(".automaton .box").map((box) => box.getBBox());
  const isInside = ({ x, y }, box) => x > box.x + 1 && x < box.x + box.width - 1 && y > box.y && y < box.y + box.height;
  const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  expect(boxes.length === (wanted.boxes ?? boxes.length), `${boxes.length} states are drawn`);
  const transitions = all(".automaton circle").length;
  expect(transitions === (wanted.transitions ?? transitions), `${transitions} transitions are drawn`);
  expect(!boxes.some((a) => boxes.some((b) => a !== b && overlap(a, b))), "boxes overlap");
  expect(
    all(".automaton a").every((link, index) => link.getBBox().width <= boxes[index].width),
    "text leaves a box",
  );
  for (const wire of all(".automaton .wire")) {
    const points = Array.from({ length: wire.getTotalLength() / 25 }, (_, index) => wire.getPointAtLength(index * 25));
    expect(!points.some((point) => boxes.some((box) => isInside(point, box))), "a wire runs through a box");
  }
}

async function checkLinks() {
  const hashes = [...new Set(all("a").map((link) => link.getAttribute("href")))];
  expect(hashes.length > 5 && hashes.every((hash) => hash.startsWith("#")), "links are missing or lead away");
  // Of the targets that are on other pages of a long list, an even sample is visited.
  const absent = hashes.filter((hash) => !one(hash));
  expect(absent.length > 0 === Boolean(wanted.isPaged), `links without a target: ${absent.slice(0, 5)}`);
  for (const hash of absent.filter((_, index) => index % Math.ceil(absent.length / 40) === 0)) {
    await go(hash);
    expect(one(hash), `${hash} leads nowhere`);
    if (hash.startsWith("#around")) checkDrawing();
  }
}

function checkStepping() {
  const stack = () =>
    all("#stack .chip")
      .map((chip) => chip.textContent)
      .join(" ");
  const first = stack();
  for (const expected of wanted.stacks ?? []) {
    expect(stack() === expected, `the stack is ${stack()}, not ${expected}`);
    one("#step-next").click();
  }
  one("#step-last").click();
  const [, step, steps] = one("#step-count")
    .textContent.match(/(\d+) of (\d+)/)
    .map(Number);
  expect(step === steps && steps === (wanted.steps ?? steps), `the last step is ${step} of ${steps}`);
  expect(one(".steps .current").textContent.includes(wanted.ending), `the parse does not end with ${wanted.ending}`);
  expect(all("#parse svg text").length > 0, "no tree is drawn");
  one("#step-back").click();
  expect(one("#step-count").textContent.includes(`${steps - 1} of`), "Back does not go back");
  one("#step-first").click();
  expect(stack() === first, "First does not go to the start");
}

/** The numbers of the states that the search finds. */
function search(query) {
  const input = one("#states input");
  input.value = query;
  input.dispatchEvent(new Event("input"));
  return all("#states .card").map((card) => card.id.replace("state-", ""));
}

/** What the script unpacks or selects is what lrtool's other commands print. */
async function checkAgainstCommands() {
  if (wanted.table) {
    const rows = all("#table tbody tr").map((row) => [...row.children].map((cell) => cell.textContent));
    expect(JSON.stringify(rows) === JSON.stringify(wanted.table), `the table is ${rows.join(" | ")}`);
  }
  for (const [query, states] of Object.entries(wanted.searches ?? {})) {
    const found = search(query);
    expect(found.length > 0 && found.join() === states.join(), `${query} finds ${found}, not ${states}`);
  }
  for (const [state, neighbours] of Object.entries(wanted.neighbours ?? {})) {
    await go(`#around-${state}`);
    const drawn = all(".around .heading").map((heading) => Number(heading.textContent));
    const leftOut = Number(one(".around p").textContent.match(/(\d+) more/)?.[1] ?? 0);
    const agrees = drawn.every((it) => neighbours.includes(it)) && drawn.length + leftOut === neighbours.length;
    expect(agrees, `round state ${state} are ${drawn} and ${leftOut} more, not ${neighbours}`);
  }
}

async function checkSearch() {
  expect(search("99").join() === "99", "the search does not find state 99");
  await go("#around-99", () => one('#state-99 a[href="#around-99"]').click());
  expect(one("#around-99 .box.focus"), "state 99 is not drawn");
  await go("#state-98");
  expect(one("#state-98"), "a search hides the target of a link");
}

addEventListener("load", async () => {
  try {
    checkContent();
    checkDrawing();
    checkStepping();
    await checkLinks();
    await checkAgainstCommands();
    if (wanted.isPaged) await checkSearch();
  } catch (error) {
    faults.push(`the probe stopped: ${error.stack}`);
  }
  document.documentElement.dataset.faults = JSON.stringify(faults);
});
