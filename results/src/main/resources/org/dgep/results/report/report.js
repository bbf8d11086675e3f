"use strict";
// Okabe and Ito's palette, which readers with colour blindness can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#999999"];
const colour = (k) => COLOURS[k % COLOURS.length];
const format = (v) => (v == null ? "–" : String(Number(v.toPrecision(5))));

function add(parent, tag, className, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.className = className;
  child.textContent = text;
  return child;
}

function drawBars(box, chart) {
  const all = chart.values.flat().filter((v) => v != null);
  const low = Math.min(0, ...all);
  const span = Math.max(0, ...all) - low || 1;
  const grid = add(box, "div", "bars");
  chart.categories.forEach((category, i) => {
    chart.names.forEach((name, k) => {
      const value = chart.values[k][i];
      add(grid, "div", "", k === 0 ? category : "");
      const track = add(grid, "div", "track");
      track.title = `${category}, ${name}: ${format(value)} ${chart.unit}`;
      Object.assign(add(track, "div", "bar").style, {
        left: `${(100 * (Math.min(0, value) - low)) / span}%`,
        width: `${(100 * Math.abs(value)) / span}%`,
        background: colour(k),
      });
      add(grid, "div", "number", format(value));
    });
  });
  if (chart.names.length > 1) {
    chart.names.forEach((name, k) => (add(box, "span", "key", name).style.borderColor = colour(k)));
  }
}

function drawLines(box, chart) {
  const count = chart.names.length;
  const drawn = chart.values.map((values) => values.slice());
  const bands = [];
  const series = chart.names.map((label, k) => ({
    label,
    stroke: colour(k),
    width: 2,
    dash: k >= COLOURS.length ? [6, 4] : [],
    points: { show: chart.x.length < 20 },
    value: (plot, v, s, i) => format(chart.values[k][i ?? chart.x.length - 1]),
  }));
  series.forEach((line, k) => {
    if (chart.style === "STACKED" && k > 0) {
      drawn[k] = drawn[k].map((v, i) => v + drawn[k - 1][i]);
      bands.push({ series: [k + 1, k], fill: colour(k) + "99" });
    } else if (chart.style === "STACKED") {
      line.fill = colour(0) + "99";
    } else if (chart.style === "FAN") {
      Object.assign(line, { stroke: colour(0), width: 2 * k === count - 1 ? 2 : 0.5 });
      if (2 * k < count - 1) bands.push({ series: [count - k, k + 1], fill: colour(0) + "30" });
    }
  });
  const ticks = (plot, values) => values.map(format);
  const size = () => ({ width: box.clientWidth, height: 250 });
  const plot = new uPlot(
    {
      ...size(),
      bands,
      scales: { x: { time: false }, y: chart.style === "STACKED" ? { range: (u, lo, hi) => [0, 1.05 * hi] } : {} },
      axes: [{ values: ticks }, { values: ticks, size: 62 }],
      series: [{ label: chart.axis, value: (u, v, s, i) => format(chart.x[i ?? chart.x.length - 1]) }, ...series],
    },
    [chart.x, ...drawn],
    box,
  );
  addEventListener("resize", () => plot.setSize(size()));
}

const charts = JSON.parse(document.getElementById("charts").textContent);
document.querySelectorAll(".chart").forEach((box, k) => (charts[k].style === "BARS" ? drawBars : drawLines)(box, charts[k]));
