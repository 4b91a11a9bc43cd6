// Turns a control's value into the text that the address holds, and names its parts for
// screen readers. harpseal/dashboard/controls.py builds the controls.
(function (harpseal) {
  const set = (part, setting, value) => window.dash_clientside.set_props({ part, setting }, { value });
  const reading = (element) => JSON.parse(element.closest("[data-control]").dataset.control);
  const controlOf = (name) => document.getElementById(`control-${name}`);
  const switchOf = (name) => controlOf(name).querySelector(":scope > div:not(.widget) input");
  const sliderValue = (setting) => window.dash_component_api.getLayout({ part: "widget", setting }).props.value;
  const triggeredName = () => window.dash_clientside.callback_context.inputs_list[0].id.setting;
  const asDate = (day) => new Date(Date.UTC(2001, 0, 1 + day));
  let resetting = null; // the setting whose slider the Reset button has just moved
  let held = null; // the slider under the pointer

  function asText(style, value) {
    if (Array.isArray(value)) return value.map((item) => asText(style, item)).join(",");
    if (style === "date") return asDate(value).toISOString().slice(5, 10);
    if (typeof value !== "number") return String(value ?? "");
    // Twelve figures drop the dust that steps such as 0.1 leave behind.
    return String(+(style === "share" ? value / 100 : value).toPrecision(12));
  }

  function dayAndMonth(day) {
    const locale = document.documentElement.lang === "fr" ? "fr" : "en-GB";
    return asDate(day).toLocaleDateString(locale, { day: "numeric", month: "long", timeZone: "UTC" });
  }

  // The text for the address, or null where it can be left out.
  function linked(control, value) {
    const text = asText(control.style, value);
    const isDefault = text === asText(control.style, control.default);
    return !isDefault || control.automatic || control.name === "assessment" ? text : null;
  }

  function store(control, value) {
    const text = linked(control, value);
    harpseal.address.change(control.name, text, control.rebuilds, control.drops[text] ?? control.drops["*"]);
  }

  // Dash reports a slider on its release. Until then its thumbs are read here.
  function followThumbs() {
    const control = reading(held.widget);
    const values = [...held.widget.querySelectorAll("[role=slider]")].map((thumb) => +thumb.ariaValueNow);
    if (control.rebuilds || String(values) === held.values) return;
    held.values = String(values);
    harpseal.address.follow(control.name, linked(control, values.length > 1 ? values : values[0]), control.drops["*"]);
  }

  document.addEventListener("pointerdown", ({ target }) => {
    const widget = target.closest(".widget");
    held = widget?.querySelector("[role=slider]") && !target.matches("input") ? { widget, query: location.search } : null;
    document.body.toggleAttribute("data-held", Boolean(held));
  }, true);
  for (const ending of ["pointerup", "pointercancel"]) {
    document.addEventListener(ending, () => {
      const { values, query } = held ?? {};
      held = null;
      document.body.removeAttribute("data-held");
      // A drag that changed no setting in the end must not leave its last result on the page.
      if (values) setTimeout(() => location.search === query && harpseal.address.refresh(), 300);
    }, true);
  }

  window.dash_clientside.controls = {
    changed(value) {
      const name = triggeredName();
      const control = reading(controlOf(name));
      if (resetting === name) resetting = null;
      else if (value !== null || control.style === "text") {
        store(control, value);
        if (switchOf(name)?.checked) set("automatic", name, false);
      }
      return control.style === "date" ? value.map(dayAndMonth).join(" – ") : "";
    },

    switched(automatic) {
      const name = triggeredName();
      const control = reading(controlOf(name));
      if (!automatic) store(control, sliderValue(name));
      else harpseal.address.change(name, control.automatic ? null : "auto", control.rebuilds);
      return "";
    },
  };

  document.addEventListener("click", (event) => {
    if (!event.target.matches(".control .reset")) return;
    const control = reading(event.target);
    if (control.automatic) {
      set("automatic", control.name, true);
      if (sliderValue(control.name) === control.default) return;
      resetting = control.name;
    }
    set("widget", control.name, control.default);
  });

  document.addEventListener("click", ({ target }) => {
    if (target.id === "explain") target.ariaPressed = target.ariaPressed !== "true";
    const control = target.dataset.toControl && controlOf(target.dataset.toControl);
    if (!control) return;
    control.closest("details")?.setAttribute("open", "");
    control.scrollIntoView({ block: "center" });
    (control.querySelector("[role=slider]") ?? control.querySelector("input, select")).focus({ preventScroll: true });
  });

  // A slider's number box sends its value only when it loses the focus.
  document.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Enter" || !target.matches(".dash-range-slider-input")) return;
    target.blur();
    target.focus();
  });

  function nameParts(within) {
    const parts = ".widget :is([role=slider], select, input:not([type=radio], [type=checkbox]))";
    within.querySelectorAll(`[data-control] ${parts}`).forEach((part) => {
      const { name, style } = reading(part);
      part.setAttribute("aria-labelledby", `label-${name}`);
      part.setAttribute("aria-describedby", `help-${name}`);
      if (style === "date") part.setAttribute("aria-valuetext", dayAndMonth(+part.ariaValueNow));
      // A number box cannot show thousands marks, so the style sheet lays this text over it.
      if (style === "number" && part.ariaValueMax >= 10000) {
        part.closest(".widget").dataset.shown = (+part.ariaValueNow).toLocaleString(document.documentElement.lang);
      }
    });
  }

  // Reset shows only on what was changed, and an automatic setting shows the value in force.
  function markControls() {
    const changed = new URLSearchParams(location.search);
    const inForce = JSON.parse(document.querySelector(".context[data-in-force]")?.dataset.inForce ?? "{}");
    document.querySelectorAll("[data-control]").forEach((control) => {
      const { name, resets, style } = reading(control);
      control.classList.toggle("changed", resets && changed.has(name));
      const widget = control.querySelector(".widget");
      const thumb = widget.querySelector("[role=slider]");
      widget.dataset.inForce = inForce[name]?.text ?? "";
      if (!thumb || !inForce[name]) return widget.style.removeProperty("--in-force");
      const value = inForce[name].value * (style === "share" ? 100 : 1);
      const place = (value - thumb.ariaValueMin) / (thumb.ariaValueMax - thumb.ariaValueMin);
      widget.style.setProperty("--in-force", `${100 * Math.min(Math.max(place, 0), 1)}%`);
    });
  }
  document.addEventListener("harpseal-address", markControls);
  document.addEventListener("harpseal-result", markControls);
  new MutationObserver((changes) => {
    // dcc.Upload's own file box is invisible and has no name; the button beside it serves.
    document.querySelectorAll("input[type=file]:not([hidden])").forEach((box) => (box.hidden = true));
    const isMoved = ({ target }) => held?.widget.contains(target);
    if (changes.some(isMoved)) {
      followThumbs();
      nameParts(held.widget);
    }
    if (changes.some((change) => !isMoved(change) && change.target.closest?.("#panel"))) {
      nameParts(document);
      markControls();
    }
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["aria-valuenow"] });
})(window.harpseal);
