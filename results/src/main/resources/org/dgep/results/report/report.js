"use strict";
// Draws each figure, and gives it its buttons. plots.js and panels.js come before this.

function add(parent, tag, className, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.className = className;
  child.textContent = text;
  return child;
}

function download(chart, extension, url) {
  const link = document.createElement("a");
  link.download = `${chart.title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.${extension}`;
  link.href = url;
  link.click();
}

// Text that a spreadsheet would take for a formula starts with an apostrophe.
function cell(value) {
  if (typeof value !== "string") return value ?? "";
  return `"${value.replace(/^(?=\s*[=+\-@\t\r])/, "'").replaceAll('"', '""')}"`;
}

function asCsv(chart) {
  const points = chart.categories.length ? chart.categories : chart.x;
  const header = [chart.axis, ...chart.names.map((name) => (chart.unit ? `${name} (${chart.unit})` : name))];
  const rows = points.map((point, i) => [point, ...chart.values.map((values) => values[i])]);
  return [header, ...rows].map((row) => row.map(cell).join(",") + "\r\n").join("");
}

// The chart at one size whatever the screen's, with its title and its key.
async function asPicture(chart) {
  const width = chart.style === "HEAT" ? Math.max(900, heatWidth(chart)) : 900;
  const box = add(document.body, "div", "offstage");
  box.style.width = `${width}px`;
  const plot = draw(box, chart, 420);
  await new Promise((done) => setTimeout(done));
  const drawn = box.querySelector("canvas");
  const height = (width * drawn.height) / drawn.width;
  const names = keyOf(chart);
  const pen = canvasPen(document.createElement("canvas"), width + 40, height + 84 + 20 * names.length);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  write(pen, chart.title, 20, 24, { font: "bold 16px", room: width });
  write(pen, chart.unit, 20, 46, { room: width });
  pen.drawImage(drawn, 20, 60, width, height);
  names.forEach(([name, paint], k) => {
    pen.fillStyle = paint;
    pen.fillRect(20, height + 72 + 20 * k, 12, 12);
    write(pen, name, 38, height + 78 + 20 * k);
  });
  plot?.destroy();
  box.remove();
  return pen.canvas.toDataURL("image/png");
}

function draw(box, chart, height) {
  const panel = { BARS: drawBars, TORNADO: drawBars, HEAT: drawHeat }[chart.style];
  return panel ? void panel(box, chart) : drawLines(box, chart, height);
}

function show(box, chart) {
  let plot;
  let width = 0;
  const redraw = () => {
    if (box.clientWidth === width) return;
    width = box.clientWidth;
    plot?.destroy();
    box.replaceChildren();
    plot = draw(box, chart, 250);
    for (const [name, paint] of plot ? [] : keyOf(chart)) add(box, "span", "key", name).style.borderColor = paint;
  };
  redraw();
  new ResizeObserver(() => setTimeout(redraw)).observe(box);
  const buttons = add(box.parentNode, "div", "save");
  add(buttons, "button", "", "Save picture").onclick = async () => download(chart, "png", await asPicture(chart));
  add(buttons, "button", "", "Save CSV").onclick = () =>
    download(chart, "csv", "data:text/csv;charset=utf-8," + encodeURIComponent("\ufeff" + asCsv(chart)));
}

const charts = JSON.parse(document.getElementById("charts").textContent);
document.querySelectorAll(".chart").forEach((box, k) => show(box, charts[k]));
