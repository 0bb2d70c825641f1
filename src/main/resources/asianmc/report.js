// Sorts and filters the tables. Text only ever reaches the page through textContent.
"use strict";

const natural = new Intl.Collator("en", { numeric: true });

/** A row is its line of text, with tabs between the cells, and its element if it has one yet. */
function readRows(table, rest) {
  const drawn = [...table.tBodies[0].rows].map(element => ({
    line: [...element.cells].map(cell => cell.textContent).join("\t"),
    element,
  }));
  return drawn.concat(rest ? rest.textContent.split("\n").map(line => ({ line })) : []);
}

function draw(line, heads) {
  const element = document.createElement("tr");
  line.split("\t").forEach((text, k) => {
    const cell = element.insertCell();
    const errors = heads[k].classList.contains("errors");
    const cut = errors && text.includes(" ±") ? text.indexOf(" ±") : text.length;
    cell.className = heads[k].classList[0];
    cell.textContent = text.slice(0, cut);
    if (errors) {
      cell.appendChild(document.createElement("small")).textContent = text.slice(cut);
    }
  });
  return element;
}

/** Empty cells come last, in either direction. */
function sorted(rows, column, numeric, sign) {
  const keyed = rows.map(row => {
    const text = row.line.split("\t")[column];
    const key = numeric ? parseFloat(text.replaceAll(",", "")) : text;
    return { row, key, empty: text === "" || Number.isNaN(key) };
  });
  const compare = numeric ? (a, b) => a - b : natural.compare;
  keyed.sort((a, b) => a.empty || b.empty ? a.empty - b.empty : sign * compare(a.key, b.key));
  return keyed.map(each => each.row);
}

function enliven(box) {
  const table = box.querySelector("table");
  const heads = [...table.tHead.rows[0].cells];
  const input = box.querySelector("input");
  const most = table.tBodies[0].rows.length;
  let original;
  let rows;
  const all = () => original ??= readRows(table, box.querySelector("pre"));

  function show() {
    const words = (input?.value ?? "").toLowerCase().split(/\s+/).filter(Boolean);
    const found = (rows ?? all()).filter(row => words.every(word => row.line.toLowerCase().includes(word)));
    table.tBodies[0].replaceChildren(...found.slice(0, most).map(row => row.element ?? draw(row.line, heads)));
    if (input) {
      const count = number => number.toLocaleString("en");
      input.nextElementSibling.textContent = (found.length > most ? `the first ${count(most)} of ` : "") +
        `${count(found.length)} ${found.length === 1 ? "row" : "rows"}`;
    }
  }

  heads.forEach((head, column) => {
    const numeric = head.classList.contains("number");
    // Each click takes the next order, and the third restores the first.
    const orders = numeric ? ["descending", "ascending"] : ["ascending", "descending"];
    head.tabIndex = 0;
    head.title = "Sort";
    head.addEventListener("keydown", event => event.key === "Enter" && head.click());
    head.addEventListener("click", () => {
      const order = orders[orders.indexOf(head.getAttribute("aria-sort")) + 1];
      heads.forEach(other => other.removeAttribute("aria-sort"));
      rows = order && sorted(all(), column, numeric, order === "ascending" ? 1 : -1);
      if (order) {
        head.setAttribute("aria-sort", order);
      }
      show();
    });
  });
  if (input) {
    input.hidden = false;
    input.addEventListener("input", show);
  }
}

/** A book's page is long, so its head links to each section. */
function addContents() {
  const contents = document.createElement("nav");
  document.querySelectorAll("h2").forEach((heading, k) => {
    heading.id = `section-${k + 1}`;
    Object.assign(contents.appendChild(document.createElement("a")), { href: `#${heading.id}`, textContent: heading.textContent });
  });
  document.querySelector("h1").before(contents);
}

addContents();
document.querySelectorAll(".table").forEach(enliven);
