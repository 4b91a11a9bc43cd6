// The Data page: editable cells, and the steps of an upload that need no server.
// harpseal/dashboard/data_page/ builds the rest. Cells are set as text, never as markup.
window.dash_clientside = window.dash_clientside || {};

(function () {
  const set = (id, props) => window.dash_clientside.set_props(id, props);
  const built = new WeakMap(); // a box of cells -> its description
  const NO_ROOM = 507;
  let requests = 0;
  let chosen = null; // the latest files, as Dash read them
  let files = []; // the same once the server has them, as names and keys

  function addRow(box, cells) {
    const row = box.querySelector("tbody").insertRow();
    row.appendChild(document.createElement("th")).scope = "row";
    built.get(box).header.forEach((_name, column) => {
      const input = row.insertCell().appendChild(document.createElement("input"));
      input.value = cells[column] ?? "";
      input.size = built.get(box).widths[column];
    });
    const remove = row.insertCell().appendChild(document.createElement("button"));
    remove.className = "data-remove-row";
    remove.textContent = "×";
    return row;
  }

  // The header is row 1, as in a spreadsheet and in the reader's messages.
  function numberRows(box) {
    const { header, texts } = built.get(box);
    box.querySelectorAll("tbody tr").forEach((row, index) => {
      row.firstChild.textContent = index + 2;
      row.querySelectorAll("input").forEach((input, column) => {
        input.ariaLabel = `${header[column]}, ${texts.row} ${index + 2}`;
      });
      row.querySelector("button").ariaLabel = `${texts.remove} ${index + 2}`;
    });
  }

  function build(box) {
    if (built.has(box)) return;
    const content = JSON.parse(box.dataset.cells);
    const { header, rows, texts } = content;
    const widths = header.map((_name, at) => Math.max(8, ...rows.map((row) => row[at].length)));
    built.set(box, { ...content, widths });
    const table = box.appendChild(document.createElement("table"));
    const top = table.createTHead().insertRow();
    [texts.row, ...header].forEach((name) => {
      Object.assign(top.appendChild(document.createElement("th")), { textContent: name, scope: "col" });
    });
    top.insertCell();
    table.createTBody();
    (rows.length ? rows : [[], [], []]).forEach((cells) => addRow(box, cells));
    numberRows(box);
  }

  // A change of tables redraws the list, and the button that made it is gone: show the effect.
  let list = null;
  function followRedrawing() {
    const drawn = document.querySelector(".data-tables");
    if (list && drawn && drawn !== list && document.activeElement === document.body) {
      document.getElementById("main").focus({ preventScroll: true });
      window.scrollTo(0, 0);
    }
    if (drawn !== list) discardFiles(); // they were used, or their page was left
    list = drawn;
  }

  new MutationObserver(() => {
    document.querySelectorAll("[data-cells]").forEach(build);
    followRedrawing();
  }).observe(document.body, { childList: true, subtree: true });

  document.addEventListener("click", ({ target }) => {
    if (!target.matches(".data-add-row, .data-remove-row, .data-save")) return;
    const box = target.closest("details").querySelector("[data-cells]");
    if (target.matches(".data-save")) {
      const { kind, header } = built.get(box);
      const rows = [...box.querySelectorAll("tbody tr")].map((row) =>
        [...row.querySelectorAll("input")].map((input) => input.value),
      );
      return set({ data: "edited", kind }, { data: { kind, header, rows, request: ++requests } });
    }
    const row = target.closest("tr");
    const next = row ? (row.nextSibling ?? row.previousSibling ?? addRow(box, [])) : addRow(box, []);
    row?.remove();
    numberRows(box);
    next.querySelector(row ? "button" : "input").focus();
  });

  // Arrows and Enter move between rows, so that the keyboard need not visit every cell.
  document.addEventListener("keydown", (event) => {
    const step = { ArrowUp: "previousSibling", ArrowDown: "nextSibling", Enter: "nextSibling" }[event.key];
    if (!step || !event.target.matches("[data-cells] input")) return;
    event.preventDefault();
    const cell = event.target.closest("td");
    cell.parentNode[step]?.cells[cell.cellIndex].firstChild.select();
  });

  // Cells copied from a spreadsheet fill the cells to the right and below.
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
    if (!event.target.matches?.("[data-cells] input") || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const box = event.target.closest("[data-cells]");
    const first = event.target.closest("td").cellIndex - 1;
    let row = event.target.closest("tr");
    text.split(/\r?\n/).forEach((line, index) => {
      if (index) row = row.nextSibling ?? addRow(box, []);
      const inputs = [...row.querySelectorAll("input")].slice(first);
      const cells = line.split("\t");
      // What does not fit stays in the last cell, where it is seen and refused, not lost.
      cells.push(cells.splice(Math.min(inputs.length, cells.length) - 1).join(" | "));
      cells.forEach((cell, at) => (inputs[at].value = cell));
    });
    numberRows(box);
  });

  function discard(keys) {
    if (keys.length) navigator.sendBeacon(`${window.harpseal.address.prefix()}_discard`, keys.join(" "));
  }

  function discardFiles() {
    discard(files.map(([_name, key]) => key));
    files = [];
  }
  addEventListener("pagehide", discardFiles);

  function showProblem(name, text = document.getElementById("data-preview").dataset[name]) {
    const props = { children: text, className: `alert alert-danger data-${name}`, role: "alert" };
    set("data-preview", { children: { namespace: "dash_html_components", type: "P", props } });
  }

  // A fault that the server knows of, such as a full disk, takes the place of our guess.
  async function explain(name) {
    const cause = await window.harpseal.results.faults();
    if (cause && document.querySelector(`.data-${name}`)) showProblem(name, cause);
  }

  function read(choices, columns) {
    // Dash ends a killed job without a word, so this stands until the answer replaces it.
    showProblem("stopped");
    explain("stopped");
    set("data-request", { data: { files, choices, columns, request: ++requests } });
  }

  async function send(content) {
    const body = await (await fetch(content)).blob();
    const request = { method: "POST", headers: { "Content-Type": "application/octet-stream" }, body };
    const response = await fetch(`${window.harpseal.address.prefix()}_upload`, request);
    if (!response.ok) throw new Error(response.status === NO_ROOM ? "noRoom" : "stopped");
    return response.text();
  }

  async function sendAndRead(contents, names) {
    const isWanted = () => chosen === contents && document.getElementById("data-preview");
    showProblem("stopped");
    set("data-busy", { hidden: false });
    const sent = await Promise.allSettled(contents.map(send));
    const keys = sent.flatMap(({ value }) => value ?? []);
    if (!isWanted()) return discard(keys);
    if (keys.length < sent.length) {
      discard(keys);
      if (sent.some(({ reason }) => reason?.message === "noRoom")) showProblem("noRoom");
      explain("noRoom");
      return set("data-busy", { hidden: true });
    }
    files = names.map((name, at) => [name, keys[at]]);
    read([], []);
  }

  const wasClicked = (clicks) => clicks.some(Boolean);
  const named = (states, key) => states.map(({ id, value }) => [id[key], value ?? null]);

  window.dash_clientside.data = {
    uploaded(contents, names) {
      chosen = contents;
      discardFiles();
      if (!contents) return;
      const bytes = 0.75 * contents.reduce((sum, content) => sum + content.length, 0);
      if (bytes <= +document.getElementById("data-preview").dataset.mostBytes) return void sendAndRead(contents, names);
      set("data-busy", { hidden: true });
      showProblem("tooLarge");
    },

    again(clicks) {
      const [choices, columns] = window.dash_clientside.callback_context.states_list;
      if (wasClicked(clicks)) read(named(choices, "data-choice"), named(columns, "data-column"));
    },

    discarded(clicks) {
      if (!wasClicked(clicks)) return;
      discardFiles();
      set("data-files", { contents: null });
      set("data-preview", { children: null });
      document.querySelector("#data-files button").focus();
    },
  };
})();
