// The address bar holds the whole state: the path names the view, the query the scenario.
window.dash_clientside = window.dash_clientside || {};
window.harpseal = window.harpseal || {};

(function (harpseal) {
  const STEPPING_MS = 1500; // presses of an arrow key this close together are one change
  let visits = 0;
  let steppedAt = -Infinity;
  let isStepping = false;
  let focusAfterOpening = null;

  function prefix() {
    return JSON.parse(document.getElementById("_dash-config").textContent).requests_pathname_prefix;
  }

  function current() {
    const start = `${location.pathname}/`.startsWith(prefix()) ? prefix().length : 1;
    return { path: location.pathname.slice(start), query: location.search.slice(1) };
  }

  const isSame = (one, other) => one.path === other?.path && one.query === other?.query;

  function show(query) {
    history.replaceState(null, "", `${location.pathname}?${query}`);
    // Kept current so that a link opened in a new tab has the same scenario.
    document.querySelectorAll("a.to-view, a.with-scenario").forEach((link) => (link.search = query));
    document.dispatchEvent(new Event("harpseal-address"));
  }

  // A finished change of settings takes its own place in the history, so that Back undoes it.
  function record(query) {
    if (!isStepping && query !== current().query) history.pushState(null, "", location.href);
    isStepping = performance.now() - steppedAt < STEPPING_MS;
    show(query);
  }

  function openPage() {
    isStepping = false;
    harpseal.results.expect(null);
    window.dash_clientside.set_props("page", { data: { ...current(), visit: ++visits } });
  }

  function reopen(query) {
    focusAfterOpening = document.activeElement.closest("[id]")?.id;
    record(query);
    openPage();
  }

  // A null text puts the setting back to its default, and so are the dropped ones.
  function queryWith(name, text, dropped = []) {
    const settings = new URLSearchParams(location.search);
    if (settings.get(name) !== text) dropped.forEach((other) => settings.delete(other));
    if (text === null) settings.delete(name);
    else settings.set(name, text);
    return settings.toString().replaceAll("%2C", ",");
  }

  function change(name, text, rebuild, dropped) {
    if (new URLSearchParams(location.search).get(name) === text) return;
    const query = queryWith(name, text, dropped);
    if (rebuild) return reopen(query);
    record(query);
    harpseal.results.expect(current());
  }

  // The address itself waits for the release: browsers limit how often it may be rewritten.
  const follow = (name, text, dropped) => harpseal.results.follow({ ...current(), query: queryWith(name, text, dropped) });

  function resetAll() {
    const kept = ["v", "assessment", "language", "name", "pinned", "uploads", "uploads_before", "start_year", "baseline"];
    const settings = [...new URLSearchParams(location.search)];
    reopen(new URLSearchParams(settings.filter(([name]) => kept.includes(name))).toString());
  }

  function keepBaseline() {
    const settings = new URLSearchParams(location.search);
    ["v", "baseline", "language", "name", "pinned"].forEach((name) => settings.delete(name));
    change("baseline", settings.toString().replaceAll("%2C", ","));
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a.to-view");
    if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
      event.preventDefault();
      history.pushState(null, "", link.pathname + location.search);
      openPage();
    } else if (event.target.closest("a.skip")) {
      event.preventDefault();
      document.getElementById("main").focus();
    } else if (event.target.closest(".to-language")) {
      change("language", event.target.value, true);
    } else if (event.target.closest(".reset-all")) {
      resetAll();
    } else if (event.target.closest(".keep-baseline")) {
      keepBaseline();
    } else if (event.target.closest(".clear-baseline")) {
      change("baseline", null);
    }
  });
  for (const type of ["keydown", "pointerdown"]) {
    document.addEventListener(type, ({ key, target }) => {
      const isStep = key?.startsWith("Arrow") && target.matches("[role=slider]");
      isStepping &&= isStep && performance.now() - steppedAt < STEPPING_MS;
      steppedAt = isStep ? performance.now() : -Infinity;
    }, true);
  }
  // Before Dash has started there is no page to change, so the browser opens the address itself.
  window.addEventListener("popstate", () => (document.getElementById("welcome") ? location.reload() : openPage()));

  harpseal.address = { change, current, follow, isSame, prefix, refresh: () => harpseal.results.expect(current()) };
  window.dash_clientside.address = {
    start: current,
    go_to({ path, query }) {
      if (path) {
        history.pushState(null, "", `${prefix()}${path}?${query}`);
        document.getElementById("main").focus({ preventScroll: true });
        window.scrollTo(0, 0);
      }
      reopen(query);
    },
    opened({ address, language, title }) {
      document.documentElement.lang = language;
      document.title = `${title} – harpseal`;
      document.getElementById("job-progress").setAttribute("aria-labelledby", "status-text");
      show(address.query);
      harpseal.results.expect(current());
      const id = focusAfterOpening;
      focusAfterOpening = null;
      if (id) setTimeout(() => document.getElementById(id)?.focus({ preventScroll: true }), 100);
    },
  };
})(window.harpseal);
