// Builds the tables that harpseal/dashboard/blocks.py describes.
// Cells are set as text, so nothing in them can become markup.
(function () {
  const built = new WeakMap();

  function build(box) {
    if (built.get(box) === box.dataset.table || box.closest("details:not([open])")) return;
    built.set(box, box.dataset.table);
    const { header, rows, words, minor = [], marked = [] } = JSON.parse(box.dataset.table);
    const table = document.createElement("table");
    table.className = "table table-sm";
    const fill = (row, cells, scope) =>
      cells.forEach((text, column) => {
        const cell = row.appendChild(document.createElement(scope === "col" || !column ? "th" : "td"));
        if (cell.tagName === "TH") cell.scope = scope;
        cell.className = words.includes(column) ? "words" : "numbers";
        cell.classList.toggle("minor", minor.includes(column));
        cell.textContent = text;
      });
    fill(table.createTHead().insertRow(), header, "col");
    const body = table.createTBody();
    rows.forEach((cells) => fill(body.insertRow(), cells, "row"));
    marked.forEach((place) => body.rows[place].classList.add("marked"));
    box.replaceChildren(table);
  }

  const buildAll = () => document.querySelectorAll("[data-table]").forEach(build);
  // At once for a result, or the page is laid out for its charts and then again for its tables.
  document.addEventListener("harpseal-result", buildAll);
  new MutationObserver(buildAll).observe(document.body, {
    childList: true,
    subtree: true,
    attributeFilter: ["data-table", "open"],
  });
})();
