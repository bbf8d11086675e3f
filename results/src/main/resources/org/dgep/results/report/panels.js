"use strict";
// Charts of categories: bars, tornadoes and heat maps.

// At twice the size, so that print is sharp.
function canvasPen(canvas, width, height) {
  Object.assign(canvas, { width: 2 * width, height: 2 * height });
  canvas.style.width = `${width}px`;
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);
  return pen;
}

function write(pen, text, x, y, { align = "left", font = "13px", room = Infinity, paint = "#1c2530" } = {}) {
  Object.assign(pen, { font: `${font} system-ui, sans-serif`, textAlign: align, textBaseline: "middle", fillStyle: paint });
  let shown = text.slice(0, 300);
  while (shown.length > 2 && pen.measureText(shown).width > room) shown = shown.slice(0, -2) + "…";
  pen.fillText(shown, x, y);
}

// A tornado's series share a row, on either side of zero.
function drawBars(box, chart) {
  const rows = chart.style === "TORNADO" ? 1 : chart.names.length;
  const step = 22 + 16 * rows;
  const width = box.clientWidth;
  const pen = canvasPen(add(box, "canvas", ""), width, step * chart.categories.length + 6);
  const all = chart.values.flat().filter((v) => v != null);
  const [low, high] = [Math.min(0, ...all), Math.max(0, ...all)];
  const margin = (isUsed) => (isUsed ? 76 : 2);
  const place = (v) => margin(low < 0) + ((width - margin(low < 0) - margin(high > 0)) * (v - low)) / (high - low || 1);
  chart.categories.forEach((category, i) => {
    write(pen, category, 0, step * i + 13, { room: width });
    chart.values.forEach((values, k) => {
      const value = values[i] ?? 0;
      const top = step * i + 22 + 16 * (k % rows);
      pen.fillStyle = colour(k);
      pen.fillRect(place(Math.min(0, value)), top, Math.max(1, Math.abs(place(value) - place(0))), 14);
      const align = value < 0 || high === 0 ? "right" : "left";
      write(pen, format(values[i]), place(value) + (align === "left" ? 5 : -5), top + 8, { align, font: "12px" });
    });
  });
}

const HEAT_LABELS = 110;
const heatWidth = (chart) => HEAT_LABELS + 22 * chart.categories.length;

// A row for each series. The darkest colour is the 95th percentile, so that no outlier pales the rest.
function drawHeat(box, chart) {
  const width = Math.max(box.clientWidth, heatWidth(chart));
  const across = Math.min(110, (width - HEAT_LABELS) / chart.categories.length);
  const [top, down] = [across > 70 ? 24 : 90, 20];
  const bottom = top + down * chart.names.length;
  const canvas = add(box, "canvas", "");
  const pen = canvasPen(canvas, width, bottom + 40);
  const sizes = chart.values.flat().filter((v) => v != null).map(Math.abs).sort((a, b) => a - b);
  const darkest = sizes[Math.floor(0.95 * sizes.length)] || sizes.at(-1);
  const shade = (v) => `rgba(${v < 0 ? "213, 94, 0" : "0, 114, 178"}, ${0.8 * Math.min(1, Math.abs(v) / darkest)})`;
  chart.categories.forEach((category, i) => {
    pen.save();
    pen.translate(HEAT_LABELS + across * (i + 0.5), top - (across > 70 ? 10 : 4));
    pen.rotate(across > 70 ? 0 : -Math.PI / 2);
    write(pen, category, 0, 0, across > 70 ? { align: "center", room: across } : { room: top - 6 });
    pen.restore();
  });
  chart.names.forEach((name, k) => {
    write(pen, name, HEAT_LABELS - 6, top + down * (k + 0.5), { align: "right", room: HEAT_LABELS - 8 });
    chart.values[k].forEach((value, i) => {
      pen.fillStyle = value == null ? "#eee" : shade(value);
      pen.fillRect(HEAT_LABELS + across * i, top + down * k, across - 1, down - 1);
      const text = value == null || across < 44 ? "" : value.toFixed(Math.abs(value) < 10 ? 2 : 1);
      write(pen, text, HEAT_LABELS + across * (i + 0.5), top + down * (k + 0.5), { align: "center", font: "12px" });
    });
  });
  for (let j = 0; j <= 100; j++) {
    pen.fillStyle = shade((darkest * (j - 50)) / 50);
    pen.fillRect(HEAT_LABELS + j, bottom + 14, 1, 12);
  }
  write(pen, `${-darkest.toPrecision(2)} or less`, HEAT_LABELS - 6, bottom + 21, { align: "right" });
  write(pen, `+${Number(darkest.toPrecision(2))} or more`, HEAT_LABELS + 107, bottom + 21);
  canvas.onmousemove = (event) => {
    const [i, k] = [(event.offsetX - HEAT_LABELS) / across, (event.offsetY - top) / down].map(Math.floor);
    const value = chart.values[k]?.[i];
    canvas.title = value == null ? "" : `${chart.names[k]}, ${chart.categories[i]}: ${format(value)} ${chart.unit}`;
  };
}
