"use strict";
// Charts over time: lines, stacked areas and fans.

// Okabe and Ito's palette, which readers with colour blindness can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#999999"];
const colour = (k) => COLOURS[k % COLOURS.length];
const format = (v) => (v == null ? "–" : String(Number(v.toPrecision(5))));

// The names and colours of a chart's key.
function keyOf(chart) {
  if (chart.style === "FAN") return [[chart.names.join(", "), colour(0)]];
  return chart.style === "HEAT" || chart.names.length < 2 ? [] : chart.names.map((name, k) => [name, colour(k)]);
}

// Gains pile up above zero and losses below it. Each series has a layer on both sides.
function layersOf(chart) {
  return [Math.max, Math.min].flatMap((side) => {
    let edge = chart.x.map(() => 0);
    return chart.values.map((values, k) => {
      const inner = edge;
      edge = inner.map((level, i) => level + side(0, values[i] ?? 0));
      return { k, inner, outer: edge };
    });
  });
}

function fillLayers(plot, chart, layers) {
  const pen = plot.ctx;
  const trace = (levels, i) => pen.lineTo(plot.valToPos(chart.x[i], "x", true), plot.valToPos(levels[i], "y", true));
  pen.save();
  for (const { k, inner, outer } of layers) {
    pen.beginPath();
    outer.forEach((level, i) => trace(outer, i));
    inner.forEach((level, i) => trace(inner, inner.length - 1 - i));
    pen.fillStyle = colour(k) + "bb";
    pen.fill();
  }
  pen.restore();
}

function drawLines(box, chart, height) {
  const count = chart.names.length;
  const last = chart.x.length - 1;
  const reading = (values) => (plot, v, s, i) => format(values[i ?? last]);
  const data = [chart.x, ...chart.values];
  const series = chart.names.map((label, k) => ({
    label,
    stroke: colour(k),
    width: 2,
    dash: k >= COLOURS.length ? [6, 4] : [],
    points: { show: chart.x.length < 20 },
    value: reading(chart.values[k]),
  }));
  const options = { bands: [], scales: { x: { time: false }, y: {} }, hooks: {}, cursor: { drag: { x: false } } };
  if (chart.style === "FAN") {
    series.forEach((line, k) => {
      Object.assign(line, { stroke: colour(0), width: 2 * k === count - 1 ? 2 : 0.5 });
      if (2 * k < count - 1) options.bands.push({ series: [count - k, k + 1], fill: colour(0) + "30" });
    });
  } else if (chart.style === "STACKED") {
    const layers = layersOf(chart);
    const levels = [0, ...layers[count - 1].outer, ...layers[2 * count - 1].outer];
    const total = chart.x.map((x, i) => chart.values.reduce((sum, values) => sum + values[i], 0));
    series.forEach((line, k) => Object.assign(line, { paths: () => null, fill: colour(k), points: { show: false } }));
    series.push({ label: "Total", stroke: "#000", width: 1.5, points: { show: false }, value: reading(total) });
    data.push(total);
    options.scales.y.range = () => [1.05 * Math.min(...levels), 1.05 * Math.max(...levels)];
    options.hooks.drawAxes = [(plot) => fillLayers(plot, chart, layers)];
    options.cursor.points = { show: false };
  }
  const ticks = (plot, values) => values.map(format);
  const whole = (plot, values) => values.map((v) => (Number.isInteger(v) || !chart.x.every(Number.isInteger) ? format(v) : ""));
  return new uPlot(
    {
      ...options,
      width: box.clientWidth,
      height,
      axes: [{ values: whole, size: 32 }, { values: ticks, size: 66 }],
      series: [{ label: chart.axis, value: reading(chart.x) }, ...series],
    },
    data,
    box,
  );
}
