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

  function store(control, value) {
    const text = asText(control.style, value);
    const isDefault = text === asText(control.style, control.default);
    const keep = !isDefault || control.automatic || control.name === "assessment";
    harpseal.address.change(control.name, keep ? text : null, control.rebuilds, control.drops[text] ?? control.drops["*"]);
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

  // A slider's number box sends its value only when it loses the focus.
  document.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Enter" || !target.matches(".dash-range-slider-input")) return;
    target.blur();
    target.focus();
  });

  function nameParts() {
    const parts = ".widget :is([role=slider], select, input:not([type=radio], [type=checkbox]))";
    document.querySelectorAll(`[data-control] ${parts}`).forEach((part) => {
      const { name, style } = reading(part);
      part.setAttribute("aria-labelledby", `label-${name}`);
      part.setAttribute("aria-describedby", `help-${name}`);
      if (style === "date") part.setAttribute("aria-valuetext", dayAndMonth(+part.ariaValueNow));
    });
  }
  new MutationObserver((changes) => {
    // dcc.Upload's own file box is invisible and has no name; the button beside it serves.
    document.querySelectorAll("input[type=file]:not([hidden])").forEach((box) => (box.hidden = true));
    if (changes.some((change) => change.target.closest?.("#panel"))) nameParts();
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["aria-valuenow"] });
})(window.harpseal);
