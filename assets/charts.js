// Draws the figures that harpseal/dashboard/blocks.py describes.
//
// dcc.Graph would draw each one from nothing at every slider move, all before the next paint.
// Here the plots are kept and updated, and those off the screen wait until the rest are shown.
(function () {
  // Plotly has its tips in English only.
  const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
  const LINES_ONLY = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
  const SETTLE_MS = 500;
  const NARROW = 520; // pixels
  const plots = []; // by place on the page
  const drawn = new WeakMap(); // box -> the width and figure that it shows
  const wanted = (box) => box.clientWidth + box.dataset.plot;
  let later = null;

  // A phone has no margin to spare: "N70" stays there, and any other label moves onto the chart.
  function shortenLevels(layout) {
    layout.annotations.filter(({ name }) => name === "level").forEach((label) => {
      const short = label.text.match(/N\d\d/);
      const [size, name] = label.text.split("<br>"); // a herd's level goes left, clear of its future
      const moved = name ? { text: name, x: 0, xanchor: "left" } : { text: size, xanchor: "right" };
      Object.assign(label, short ? { text: short[0] } : { ...moved, yanchor: "bottom" });
      layout.margin.r = 32;
    });
  }

  function draw(box, place) {
    const plot = (plots[place] ??= document.createElement("div"));
    const { data, layout } = JSON.parse(box.dataset.plot);
    drawn.set(box, wanted(box));
    if (box.clientWidth < NARROW) {
      shortenLevels(layout);
      // Its entries stack, and above the chart they would push it off the screen.
      Object.assign(layout.legend, { yref: "container", y: 0, yanchor: "bottom" });
    }
    if (plot.parentNode !== box) box.replaceChildren(plot);
    Object.assign(layout, { width: box.clientWidth, height: box.clientHeight });
    const frame = JSON.stringify([layout, data], (key, value) => (key === "y" && Array.isArray(value) ? value.length : value));
    clearTimeout(plot.settling);
    plot.latest = data;
    plot.hasOldAxes = window.harpseal.results.isDragged() && frame === plot.frame && fitsAxis(plot, data);
    if (plot.hasOldAxes) moveLines(plot, data);
    else window.Plotly.react(plot, data, layout, CONFIG);
    plot.frame = frame;
  }

  // Where a drag changes only the heights of lines, this takes half the time. The axes are fitted
  // again once the slider rests, or at once if these lines came late and covered a newer figure.
  function moveLines(plot, data) {
    const redraw = () => {
      plot.frame = null;
      drawn.delete(plot.parentNode);
      drawWaiting(true);
    };
    const settle = () => {
      clearTimeout(plot.settling);
      plot.settling = setTimeout(redraw, plot.latest === data ? SETTLE_MS : 0);
    };
    window.Plotly.animate(plot, { data }, LINES_ONLY).then(settle, settle);
  }

  function fitsAxis(plot, data) {
    const { range, type } = plot.layout.yaxis;
    const isLine = (trace) => trace.type === "scatter" && !trace.error_y && !trace.error_x && !trace.text;
    const fits = (y) => y !== null && y >= range[0] && y <= range[1];
    return type === "linear" && range && data.every((trace) => isLine(trace) && trace.y.every(fits));
  }

  function isOnScreen(box) {
    const { top, bottom } = box.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  }

  // Reading its five megabytes halts the page for a second, so the first words are shown before.
  function loadLibrary() {
    if (document.getElementById("plotly")) return;
    const library = document.createElement("script");
    library.id = "plotly";
    library.src = `${window.harpseal.address.prefix()}plotly.js`;
    library.onload = () => drawWaiting(false);
    document.head.append(library);
  }

  function drawWaiting(oneMore) {
    const boxes = [...document.querySelectorAll("[data-plot]")];
    if (!window.Plotly) return boxes.length && loadLibrary();
    plots.splice(boxes.length).forEach((plot) => window.Plotly.purge(plot));
    const waiting = boxes.filter((box, place) => drawn.get(box) !== wanted(box) || !box.contains(plots[place]));
    const now = waiting.filter((box, place) => isOnScreen(box) || (oneMore && place === 0));
    now.forEach((box) => draw(box, boxes.indexOf(box)));
    clearTimeout(later);
    if (now.length < waiting.length) later = setTimeout(() => drawWaiting(true), oneMore ? 0 : 50);
  }

  new MutationObserver((changes) => {
    if (changes.some(({ target }) => target.closest?.("#main") && !target.closest("[data-plot] *"))) drawWaiting(false);
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-plot"] });
  window.addEventListener("resize", () => drawWaiting(false));
})();
