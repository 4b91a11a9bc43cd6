// The rows of the plan's editor. The address holds the plan, so they are always rebuilt from it.
(function (harpseal) {
  const setting = (name) => new URLSearchParams(location.search).get(name);
  const plan = () => (setting("catch_plan") || "").split(",").filter((text) => text && text !== "none");
  const details = () => JSON.parse(document.querySelector("[data-plan]").dataset.plan);
  const store = (catches) => harpseal.address.change("catch_plan", catches.join(",") || null);

  function row(value, place, catches) {
    const { season, onward, most } = details();
    const first = Number(setting("start_year"));
    const name = first ? String(first + place) : season.replace("{number}", place + 1);
    const label = document.createElement("label");
    const box = Object.assign(document.createElement("input"), {
      type: "number", min: 0, max: most, step: "any", required: true, value, className: "form-control form-control-sm",
    });
    label.append(place === catches.length - 1 ? onward.replace("{year}", name) : name, box);
    return label;
  }

  function show() {
    const rows = document.getElementById("plan-rows");
    const shown = `${setting("start_year")} ${plan().length}`;
    if (!rows) return;
    if (rows.dataset.shown !== shown) rows.replaceChildren(...plan().map(row));
    else plan().forEach((value, place) => (rows.querySelectorAll("input")[place].value = value));
    rows.dataset.shown = shown;
  }

  document.addEventListener("click", ({ target }) => {
    const catches = plan();
    if (target.id === "plan-remove") store(catches.slice(0, -1));
    if (target.id !== "plan-add" || catches.length >= details().longest) return;
    const last = catches.at(-1) ?? setting("catch") ?? details().catch;
    store(catches.length ? [...catches, last] : [last, last]);
  });

  document.addEventListener("change", ({ target }) => {
    if (!target.matches("#plan-rows input")) return;
    target.setCustomValidity("");
    if (!target.checkValidity()) {
      target.setCustomValidity(details().refusal);
      return target.reportValidity();
    }
    const place = [...document.querySelectorAll("#plan-rows input")].indexOf(target);
    store(plan().with(place, String(target.valueAsNumber)));
  });

  document.addEventListener("harpseal-address", show);
  new MutationObserver(() => document.querySelector("#plan-rows:not([data-shown])") && show()).observe(document.body, {
    childList: true,
    subtree: true,
  });
})(window.harpseal);
