// Sorting, filtering, opening rows and zooming. Every figure and word of the report is already in
// the page; nothing here computes one.
"use strict";

const byId = (id) => document.getElementById(id);
const workings = new Map();
const SHORT_ROWS = 300; // as in the style sheet

function setOpen(row, open) {
  if (open === workings.has(row)) return;
  row.querySelector("button").setAttribute("aria-expanded", open);
  if (open) {
    const below = document.createElement("tr");
    const cell = below.insertCell();
    below.className = "opened";
    cell.colSpan = row.cells.length;
    cell.append(row.querySelector("template").content.cloneNode(true));
    row.after(below);
    workings.set(row, below);
  } else {
    workings.get(row).remove();
    workings.delete(row);
  }
}

// Puts into the table those of its rows that pass the filter, in their present order.
function fill(table, rows) {
  const body = table.tBodies[0];
  body.replaceChildren();
  for (const row of rows) if (!row.hidden) body.append(row, ...(workings.has(row) ? [workings.get(row)] : []));
}

// Returns the rows, which it keeps sorted.
function makeSortable(table) {
  const rows = [...table.tBodies[0].rows];
  const heads = [...table.tHead.rows[0].cells];
  const collator = new Intl.Collator("en", { numeric: true });
  heads.forEach((head, column) => head.addEventListener("click", () => {
    const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const compare = head.classList.contains("n") ? (a, b) => a - b : collator.compare;
    const keyed = rows.map((row) => [row.cells[column].textContent.trim(), row]);
    keyed.sort(([a], [b]) => (a === "" || b === "" ? (a === "") - (b === "") : sign * compare(a, b)));
    heads.forEach((other) => other.removeAttribute("aria-sort"));
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    keyed.forEach(([, row], i) => (rows[i] = row));
    fill(table, rows);
  }));
  return rows;
}

function makeFilterable(table, rows) {
  const texts = new Map(rows.map((row) => [row, [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase()]));
  const more = Object.assign(document.createElement("button"), { id: "more" });
  function offerMore(count) {
    more.textContent = `Show all ${count} rows`;
    more.hidden = count <= SHORT_ROWS || !table.classList.contains("short");
  }
  function showAll() {
    table.classList.remove("short");
    more.hidden = true;
  }
  function filter() {
    const words = byId("filter").value.toLowerCase().trim();
    const verdict = byId("verdict").value;
    rows.forEach((row) => {
      row.hidden = !texts.get(row).includes(words) || (verdict !== "" && row.className !== verdict);
      if (row.hidden) setOpen(row, false);
    });
    const shown = rows.filter((row) => !row.hidden).length;
    byId("shown").textContent = shown < rows.length ? `Filtered: ${shown} of ${rows.length} shown.` : "";
    fill(table, rows);
    offerMore(shown);
  }
  const below = Object.assign(document.createElement("p"), { className: "tools screen" });
  below.append(more);
  table.after(below);
  offerMore(rows.length);
  more.addEventListener("click", showAll);
  byId("filter").addEventListener("input", filter);
  byId("verdict").addEventListener("change", filter);
  byId("open").addEventListener("click", () => {
    showAll();
    rows.forEach((row) => setOpen(row, !row.hidden));
  });
  byId("close").addEventListener("click", () => rows.forEach((row) => setOpen(row, false)));
  table.tBodies[0].addEventListener("click", (event) => {
    const row = event.target.closest("button")?.closest("tr");
    if (row) setOpen(row, !workings.has(row));
  });
  return function reveal(id) {
    const row = rows.find((candidate) => candidate.id === id);
    byId("filter").value = rows.indexOf(row) < SHORT_ROWS ? "" : row.cells[0].textContent;
    byId("verdict").value = "";
    filter();
    if (row.offsetParent === null) showAll();
    setOpen(row, true);
    row.scrollIntoView({ block: "center" });
  };
}

function makeZoomable(map, reveal) {
  const box = map.viewBox.baseVal;
  const whole = { x: box.x, y: box.y, width: box.width, height: box.height };
  const tools = document.createElement("div");
  let dragged = 0;
  function zoom(factor) {
    const width = Math.min(box.width * factor, whole.width);
    const height = (width * whole.height) / whole.width;
    const x = box.x + (box.width - width) / 2;
    const y = box.y + (box.height - height) / 2;
    Object.assign(box, width < whole.width ? { x, y, width, height } : whole);
    map.setAttribute("class", map.getScreenCTM().a < map.dataset.legible ? "far" : "near");
  }
  for (const [label, name, factor] of [["+", "Zoom in", 0.5], ["−", "Zoom out", 2]]) {
    const button = Object.assign(document.createElement("button"), { textContent: label, title: name });
    button.addEventListener("click", () => zoom(factor));
    tools.append(button);
  }
  tools.className = "zoom";
  map.after(tools);
  map.addEventListener("pointerdown", () => (dragged = 0));
  map.addEventListener("pointermove", (event) => {
    if (event.buttons !== 1 || box.width >= whole.width) return;
    const scale = map.getScreenCTM().a;
    dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
    box.x -= event.movementX / scale;
    box.y -= event.movementY / scale;
  });
  map.addEventListener("click", (event) => {
    if (dragged < 4 && event.target.dataset.row) reveal(event.target.dataset.row);
  });
}

const contents = document.createElement("nav");
for (const section of document.querySelectorAll("section")) {
  const link = { href: "#" + section.id, textContent: section.querySelector("h2").textContent };
  contents.append(Object.assign(document.createElement("a"), link), " ");
}
document.querySelector("header").after(contents);
for (const table of document.querySelectorAll("table.sortable")) {
  const rows = makeSortable(table);
  if (table.id === "rows") makeZoomable(byId("map"), makeFilterable(table, rows));
}
if (byId("bonds") && byId("map")) makeZoomable(byId("map"));
