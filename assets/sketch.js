// Draws a figure of lines and bands as plain SVG, in the place and on the axes that Plotly gives it.
//
// It takes a few milliseconds, so it stands in while Plotly loads and while a slider is held. A
// figure with anything that is not known here gets no sketch. Lengths are in pixels, and the rules
// are Plotly's: tests/browser/test_sketch.py compares the two drawings.
(function (harpseal) {
  const KNOWN = {
    layout: "font margin paper_bgcolor plot_bgcolor separators legend hoverlabel hovermode showlegend xaxis yaxis shapes annotations width height",
    axis: "title gridcolor linecolor zerolinecolor automargin fixedrange showgrid showline tickformat hoverformat range rangemode",
    trace: "type name x y mode line fill fillcolor opacity hoverinfo showlegend legendrank",
  };
  const DASHES = { solid: [], dot: [1, 1], dash: [3, 3], longdash: [5, 5], dashdot: [3, 1, 1, 1], longdashdot: [5, 2, 1, 2] };
  const NUMBERS = {
    ",~r": new Intl.NumberFormat("en", { maximumSignificantDigits: 6 }),
    d: new Intl.NumberFormat("en", { maximumFractionDigits: 0, useGrouping: false }),
  };
  const EDGE = 12; // kept clear around the labels
  const [ROW, KEY] = [19, 40]; // the height of a legend's entry, and the width before its name
  const ruler = document.createElement("canvas").getContext("2d");
  const plain = (text) => text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

  function isKnown({ data, layout }) {
    const has = (kind, part) => Object.keys(part).every((key) => KNOWN[kind].split(" ").includes(key));
    const isWhole = (values) => values.length > 1 && values.every(Number.isFinite);
    const isLine = ({ mode, line, fill = "tozeroy" }) => mode === "lines" && fill === "tozeroy" && [undefined, "hvh"].includes(line.shape);
    const isDrawn = (trace) => has("trace", trace) && (isLine(trace) || trace.fill === "toself") && isWhole(trace.x) && isWhole(trace.y);
    return has("layout", layout) && [layout.xaxis, layout.yaxis].every((axis) => has("axis", axis) && NUMBERS[axis.tickformat]) && data.every(isDrawn);
  }

  function widthOf(text, size, { font }) {
    ruler.font = `${size}px ${font.family}`;
    return ruler.measureText(text).width;
  }

  // An annotation's lines, and how far its box reaches before and after its anchor on each axis.
  function noteBox({ text, font, xanchor, yanchor, yshift = 0 }, layout) {
    const lines = text.split("<br>").map(plain);
    const width = Math.max(...lines.map((line) => widthOf(line, font.size, layout))) + 4;
    const height = 1.3 * font.size * lines.length + 3;
    const below = (yanchor === "bottom" ? 0 : height / 2) - yshift;
    return { lines, width, height, x: xanchor === "right" ? [width, 0] : [0, width], y: [below, height - below] };
  }

  // The narrowest range in which everything has the room that it needs on either side.
  function fittedRange(name, length, { data, layout }) {
    const { rangemode } = layout[`${name}axis`];
    const values = data.flatMap((trace) => trace[name]);
    const room = name === "y" ? 0.05 * length : 0;
    const isOnAxis = (item) => item[`${name}ref`] !== "paper";
    const items = [
      ...[Math.min(...values), Math.max(...values)].map((value) => [value, room, room]),
      ...layout.shapes.filter(isOnAxis).flatMap((shape) => [0, 1].map((end) => [shape[name + end], shape.line.width / 2, shape.line.width / 2])),
      ...layout.annotations.filter(isOnAxis).map((note) => [note[name], ...noteBox(note, layout)[name]]),
    ];
    const fromZero = (side) => (rangemode === "tozero" && items.every(([value]) => side * value >= 0) ? [[0, 0, 0]] : items);
    const ranges = fromZero(1).flatMap(([low, before]) =>
      fromZero(-1).map(([high, , after]) => {
        const perPixel = (high - low) / (length - before - after);
        return [low - before * perPixel, high + after * perPixel];
      })
    );
    return ranges.reduce((widest, range) => (range[1] - range[0] > widest[1] - widest[0] ? range : widest));
  }

  // An axis that runs from one pixel to another: where it puts a value, and its ticks.
  function scale(name, from, to, figure) {
    const axis = figure.layout[`${name}axis`];
    const length = Math.abs(to - from);
    const [low, high] = axis.range ?? fittedRange(name, length, figure);
    const rough = (high - low) / (Math.min(Math.max(length / (name === "y" ? 40 : 80), 4), 9) + 1);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [2, 5, 10].find((round) => round > rough / power);
    const at = (value) => from + ((to - from) * (value - low)) / (high - low);
    const marks = { ".": figure.layout.separators[0], ",": figure.layout.separators[1], "-": "−" };
    const ticks = [];
    for (let count = Math.ceil(low / step - 1e-4); count <= high / step + 1e-4; count++) {
      const text = NUMBERS[axis.tickformat].format(count * step || 0).replace(/[.,-]/g, (mark) => marks[mark]);
      ticks.push({ text, isZero: !count, at: at(count * step), width: widthOf(text, 12, figure.layout) });
    }
    return { ...axis, from, to, at, ticks };
  }

  // Entries share one row if they can, and otherwise fill columns as wide as the widest.
  function legendOf({ data, layout }, room) {
    const listed = data.filter((trace) => layout.showlegend && trace.showlegend !== false);
    listed.sort((one, other) => (one.legendrank ?? 1000) - (other.legendrank ?? 1000));
    const widths = listed.map(({ name }) => KEY + widthOf(plain(name), 12, layout));
    const isOneRow = widths.reduce((sum, width) => sum + width + 5, -5) < room;
    let [x, y] = [0, 0];
    const entries = listed.map((trace, place) => {
      const width = isOneRow ? widths[place] : Math.max(...widths);
      if (x && x + width >= room) [x, y] = [0, y + ROW];
      x += width + 5;
      return { trace, x: x - width - 5, y: y + 5 + ROW / 2 };
    });
    return { entries, height: entries.length && y + ROW + 10 };
  }

  // Margins make room for the labels, which depend on the margins. A few rounds settle both.
  function arranged(figure, { l, r, t, b } = figure.layout.margin, rounds = 3) {
    const { width, height, margin, legend: { yref } } = figure.layout;
    const [x, y] = [scale("x", l, width - r, figure), scale("y", height - b, t, figure)];
    const legend = { ...legendOf(figure, x.to - x.from), isBelow: yref === "container" };
    if (!(x.ticks.length && y.ticks.length && y.from > y.to)) return null;
    legend.top = legend.isBelow ? height - legend.height : t - 0.02 * (y.from - t) - legend.height;
    if (!rounds) return { x, y, legend };
    const needed = {
      l: Math.max(...y.ticks.map((tick) => tick.width)) + 34.5,
      r: EDGE + x.ticks.at(-1).at + x.ticks.at(-1).width / 2 - x.to,
      t: EDGE + Math.max(7 + t - y.ticks.at(-1).at, legend.isBelow || !legend.height ? 0 : t - legend.top),
      b: 49.5 + (legend.isBelow ? legend.height : 0),
    };
    Object.keys(needed).forEach((side) => (needed[side] = Math.round(Math.max(needed[side], margin[side]))));
    return arranged(figure, needed, rounds - 1);
  }

  function add(parent, tag, attributes, text = "") {
    const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    Object.entries(attributes).forEach(([name, value]) => value === undefined || element.setAttribute(name, value));
    element.textContent = text;
    return element;
  }

  function stroke({ color, width, dash = "solid" }) {
    const dashes = DASHES[dash].map((length) => length * Math.max(width, 3)).join();
    return { fill: "none", stroke: color, "stroke-width": width, "stroke-dasharray": dashes || undefined };
  }

  function drawAxes(svg, x, y) {
    const rule = (d, color) => add(svg, "path", { d, stroke: color, "shape-rendering": "crispEdges" });
    for (const { at, text, isZero } of y.ticks) {
      rule(`M${x.from},${at}H${x.to}`, isZero ? y.zerolinecolor : y.gridcolor);
      add(svg, "text", { x: x.from - 3.4, y: at + 4.2, "text-anchor": "end", class: "ytick" }, text);
    }
    for (const { at, text, isZero } of x.ticks) {
      if (isZero) rule(`M${at},${y.from}V${y.to}`, x.zerolinecolor);
      add(svg, "text", { x: at, y: y.from + 15.4, "text-anchor": "middle", class: "xtick" }, text);
    }
    rule(`M${x.from - 0.5},${y.to}V${y.from + 0.5}`, y.linecolor);
    rule(`M${x.from - 1},${y.from + 0.5}H${x.to}`, x.linecolor);
    const title = ({ text, font }, transform) =>
      add(svg, "text", { transform, "text-anchor": "middle", "font-size": font.size, fill: font.color }, plain(text));
    title(x.title, `translate(${(x.from + x.to) / 2},${y.from + 37})`);
    title(y.title, `translate(${x.from - Math.max(...y.ticks.map((tick) => tick.width)) - 17.5},${(y.from + y.to) / 2}) rotate(-90)`);
  }

  function drawSeries(svg, x, y, data) {
    const box = { x: x.from, y: y.to, width: x.to - x.from, height: y.from - y.to };
    const area = add(svg, "svg", { ...box, viewBox: Object.values(box).join(" ") }); // which clips them
    for (const { x: xs, y: ys, line, fill, fillcolor, opacity } of data) {
      const points = xs.map((value, place) => [x.at(value), y.at(ys[place])]);
      const step = ([across, up], place) => (place ? `H${(points[place - 1][0] + across) / 2}V${up}H${across}` : `${across},${up}`);
      const d = `M${line?.shape ? points.map(step).join("") : points.join("L")}`;
      const closing = fill === "tozeroy" ? `V${y.at(0)}H${points[0][0]}Z` : "Z";
      if (fill) add(area, "path", { class: "series", d: d + closing, fill: fillcolor, opacity });
      if (line) add(area, "path", { class: "series", d, ...stroke(line), opacity });
    }
  }

  function drawMarks(svg, x, y, layout) {
    const along = (axis, reference, value) => (reference === "paper" ? axis.from + value * (axis.to - axis.from) : axis.at(value));
    const point = ({ xref, yref }, across, up) => [along(x, xref, across), along(y, yref, up)];
    for (const shape of layout.shapes) {
      const [start, end] = [point(shape, shape.x0, shape.y0), point(shape, shape.x1, shape.y1)];
      const look = shape.type === "rect" ? { d: `M${start}H${end[0]}V${end[1]}H${start[0]}Z`, fill: shape.fillcolor } : { d: `M${start}L${end}`, ...stroke(shape.line) };
      add(svg, "path", { class: "shape", ...look });
    }
    for (const note of layout.annotations) {
      const [[across, up], { lines, width, height, ...reach }] = [point(note, note.x, note.y), noteBox(note, layout)];
      const [left, top, { size, color }] = [across - reach.x[0], up - reach.y[1], note.font];
      add(svg, "rect", { x: left, y: top, width, height, fill: note.bgcolor });
      lines.forEach((line, row) => add(svg, "text", { x: left + 2, y: top + size * (1.1 + 1.3 * row), "font-size": size, fill: color }, line));
    }
  }

  function drawLegend(svg, left, { entries, top }) {
    for (const { trace: { name, line, fillcolor, opacity }, x, y } of entries) {
      const entry = add(svg, "g", { transform: `translate(${left + x},${top + y})` });
      if (fillcolor) add(entry, "path", { d: `M5,${line ? -2 : -3}h30v6h-30z`, fill: fillcolor });
      if (line) add(entry, "path", { d: `M5,${fillcolor ? -2 : 0}h30`, ...stroke(line), opacity });
      add(entry, "text", { x: KEY, y: 4.7 }, plain(name));
    }
  }

  // Gives an SVG element, or null. The figure's layout has its width and height.
  harpseal.sketch = (figure) => {
    const { width, height, font } = figure.layout;
    const { x, y, legend } = (isKnown(figure) && arranged(figure)) || {};
    // Plotly would slant labels that touch, and give a long legend a scroll bar.
    const touches = (tick, place, ticks) => place && tick.at - ticks[place - 1].at < tick.width + 4;
    if (!x || x.ticks.some(touches) || legend.height > height / 2) return null;
    const look = { class: "sketch", display: "block", "font-family": font.family, "font-size": 12, fill: font.color };
    const svg = add(new DocumentFragment(), "svg", { width, height, ...look });
    drawAxes(svg, x, y);
    drawSeries(svg, x, y, figure.data);
    drawMarks(svg, x, y, figure.layout);
    drawLegend(svg, x.from, legend);
    return svg;
  };
})(window.harpseal);
