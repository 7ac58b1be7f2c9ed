// Builds elements. Strings only ever become text nodes, so no name can turn into markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) element.append(child);
  }
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function replace(element, ...children) {
  element.replaceChildren();
  return fill(element, {}, children);
}

const range = (length) => Array.from({ length }, (_, index) => index);
const spaced = (parts, gap = " ") => parts.map((part, index) => (index ? [gap, part] : part));
const faint = (...text) => html("span", { class: "faint" }, text);
const badge = (text, tone = "") => html("span", { class: `badge ${tone}` }, text);
const scrolling = (...content) => html("div", { class: "scroll" }, content);
const largest = (numbers) => numbers.reduce((a, b) => Math.max(a, b), 0);

function section(id, title, controls, ...content) {
  const bar = html("div", { class: "bar" }, html("h2", {}, title), controls);
  return html("section", { id, "data-title": title }, bar, content);
}

function table(kind, headings, rows) {
  const head =
    headings &&
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        headings.map((heading) => html("th", {}, heading)),
      ),
    );
  return html("table", { class: kind }, head, html("tbody", {}, rows));
}

/** Shows the first `limit` entries through `show`, and a button that shows them all. */
function abridged(entries, limit, show) {
  if (entries.length <= limit) return show(entries);
  const holder = html("span");
  const more = html("button", { class: "more", onclick: () => replace(holder, show(entries)) });
  return replace(holder, show(entries.slice(0, limit)), " ", replace(more, `${entries.length - limit} more`));
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `bold 12px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;
const textWidth = (text) => Math.ceil(ruler.measureText(text).width);

/** A long list, of which only one page is in the document. `matcher` turns a query into a test of an entry. */
class Pages {
  constructor({ entries, size, show, matcher, placeholder, isSearchable = entries.length > size }) {
    Object.assign(this, { entries, size, show, matcher, found: entries });
    this.body = html("div");
    this.pager = html("span", { class: "pager" });
    const attributes = { type: "search", placeholder, "aria-label": placeholder };
    this.search = html("input", { ...attributes, oninput: () => this.filter(this.search.value) });
    this.controls = [matcher && isSearchable && this.search, this.pager];
    this.turnTo(0);
  }

  filter(query) {
    this.search.value = query;
    this.found = query.trim() ? this.entries.filter(this.matcher(query.trim())) : this.entries;
    this.turnTo(0);
  }

  turnTo(first) {
    const [total, end] = [this.found.length, Math.min(first + this.size, this.found.length)];
    const button = (text, label, to, isEnabled) =>
      html("button", { "aria-label": label, disabled: !isEnabled, onclick: () => this.turnTo(to) }, text);
    this.first = first;
    this.pager.hidden = total <= this.size;
    replace(
      this.pager,
      faint(`${first + 1}–${end} of ${total}`),
      button("‹", "Previous page", first - this.size, first > 0),
      button("›", "Next page", end, end < total),
    );
    replace(this.body, total ? this.show(this.found.slice(first, end)) : faint("Nothing matches."));
  }

  /** Puts `entry` in the document. */
  reveal(entry) {
    if (!this.found.includes(entry)) this.filter("");
    const index = Math.max(0, this.found.indexOf(entry));
    const first = index - (index % this.size);
    if (first !== this.first) this.turnTo(first);
  }
}

/** For each kind of anchor, as in `#state-3`, the pages that hold its targets. */
const anchors = new Map();
