// Saves a chart as CSV, SVG or PNG, from what harpseal/dashboard/blocks.py puts in its card.
(function () {
  const PNG_SCALE = 3; // over 400 dots an inch across a printed page

  function save(blob, card, extension) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(blob);
    link.download = `${card.querySelector("h2").textContent.replace(/[^\p{L}\p{N}]+/gu, "-").toLowerCase()}.${extension}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10000);
  }

  // It is drawn afresh at one size, so that a phone and a laptop save the same picture.
  async function picture(card, format) {
    const { data, layout } = JSON.parse(card.querySelector("[data-plot]").dataset.plot);
    const framing = JSON.parse(card.querySelector("[data-framing]").dataset.framing);
    const { width, height } = framing;
    await window.harpseal.charts.loadPlotly();
    const svg = await window.Plotly.toImage({ data, layout: { ...layout, ...framing } }, { format: "svg", width, height });
    if (format === "svg") return (await fetch(svg)).blob();
    // Plotly's own PNG passes through a blob: image, which the page's policy forbids.
    const image = Object.assign(new Image(), { src: svg });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: width * PNG_SCALE, height: height * PNG_SCALE });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((done) => canvas.toBlob(done));
  }

  document.addEventListener("click", async ({ target }) => {
    const card = target.closest(".chart");
    const { csv, picture: format } = target.dataset;
    // The byte-order mark makes Excel read accents rightly.
    if (card && csv) save(new Blob(["\ufeff", csv], { type: "text/csv" }), card, "csv");
    else if (card && format) save(await picture(card, format), card, format);
  });
})();
