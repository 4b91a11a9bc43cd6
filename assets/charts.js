// Draws the figures that harpseal/dashboard/blocks.py describes.
//
// dcc.Graph would draw each one from nothing at every slider move, all before the next paint.
// Here the plots are kept and updated, and those off the screen wait until the rest are shown.
// While Plotly loads, and while a slider is held, sketch.js draws the figures that it can.
(function (harpseal) {
  // Plotly has its tips in English only.
  const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
  const NARROW = 520; // pixels
  const plots = []; // by place on the page
  const drawn = new WeakMap(); // box -> the width and figure that it shows
  const wanted = (box) => box.clientWidth + box.dataset.plot;
  const isHurried = () => !window.Plotly || "held" in document.body.dataset; // see controls.js
  let later = null;
  let library = null;

  // A phone has no margin to spare: "N70" stays there, and any other label moves onto the chart.
  function shortenLevels(layout) {
    layout.annotations.filter(({ name }) => name === "level").forEach((label, _place, all) => {
      const short = label.text.match(/N\d\d/);
      const text = label.text.split("<br>").pop(); // a herd's levels go left, clear of its future
      const moved = all.length > 1 ? { text, x: 0, xanchor: "left" } : { text, xanchor: "right" };
      Object.assign(label, short ? { text: short[0] } : { ...moved, yanchor: "bottom" });
      layout.margin.r = 32;
    });
  }

  function figureOf(box) {
    const { data, layout } = JSON.parse(box.dataset.plot);
    if (box.clientWidth < NARROW) {
      shortenLevels(layout);
      // Its entries stack, and above the chart they would push it off the screen.
      Object.assign(layout.legend, { yref: "container", y: 0, yanchor: "bottom" });
    }
    return { data, layout: { ...layout, width: box.clientWidth, height: box.clientHeight } };
  }

  function draw(box, place) {
    const figure = figureOf(box);
    drawn.set(box, wanted(box));
    const sketch = isHurried() && harpseal.sketch(figure);
    if (sketch) return box.replaceChildren(sketch);
    if (!window.Plotly) return box.replaceChildren();
    const plot = (plots[place] ??= document.createElement("div"));
    if (plot.parentNode !== box) box.replaceChildren(plot);
    // An updated plot would keep the room of a legend that has moved or gone.
    const legend = `${figure.layout.showlegend} ${figure.layout.legend.yref}`;
    window.Plotly[legend === plot.legend ? "react" : "newPlot"](plot, figure.data, figure.layout, CONFIG);
    plot.legend = legend;
  }

  function isOnScreen(box) {
    const { top, bottom } = box.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  }

  function loadPlotly() {
    return (library ??= new Promise((onload) => {
      const src = `${harpseal.address.prefix()}plotly.js`;
      document.head.append(Object.assign(document.createElement("script"), { src, onload }));
    }).then(() => drawWaiting(false)));
  }

  function drawWaiting(oneMore) {
    const boxes = [...document.querySelectorAll("[data-plot]")];
    // Reading its five megabytes halts the page for a second, so the controls are shown before.
    if (boxes.length && !document.querySelector("#welcome, .widget:empty")) loadPlotly();
    plots.splice(boxes.length).forEach((plot) => window.Plotly.purge(plot));
    const isPlotted = (box, place) => box.contains(plots[place]);
    const waiting = boxes.filter((box, place) => drawn.get(box) !== wanted(box) || !(isHurried() || isPlotted(box, place)));
    const now = waiting.filter((box, place) => isOnScreen(box) || (oneMore && place === 0));
    now.forEach((box) => draw(box, boxes.indexOf(box)));
    clearTimeout(later);
    if (now.length < waiting.length) later = setTimeout(() => drawWaiting(true), oneMore ? 0 : 50);
  }

  new MutationObserver((changes) => {
    const isInResult = (target) => target.closest?.(".page") && !target.closest("[data-plot] *");
    if (changes.some(({ target, attributeName }) => attributeName || isInResult(target))) drawWaiting(false);
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-plot", "data-held"] });
  window.addEventListener("resize", () => drawWaiting(false));
  harpseal.charts = { figureOf, loadPlotly };
})(window.harpseal);
