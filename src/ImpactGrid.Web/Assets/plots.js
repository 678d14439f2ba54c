import { ask, load } from "./api.js";
import { byId, element } from "./dom.js";
import { count, counted, partialNotice, titleOf } from "./figures.js";
import { mostLines, parallelAxes } from "./parallel.js";
import { conditionOf, fetchPoints, select } from "./points.js";
import { scatterPlot } from "./scatter.js";

const usualFactors = 6;
const usualOutputs = 3;
const number = byId("heading").dataset.run;

// The address holds the condition and the columns, so that a view can be sent on and Back works.
const view = () => Object.fromEntries(new URLSearchParams(location.search));

/** The dragged ranges, by column name. They last while their axes do. */
const filters = new Map();

/** The cases that were fetched last. They serve again until another column or condition is asked for. */
let loaded = { where: null, rows: 0, columns: [] };
let redraw = () => {};

function go(changes) {
  const values = Object.entries({ ...view(), ...changes }).filter(([, value]) => value);
  history.pushState(null, "", `${location.pathname}?${new URLSearchParams(values)}`.replace(/\?$/, ""));
  load(show);
}

/** What the design varied, and then the outputs that lead. */
function usualAxes(offered) {
  const factors = offered.filter((column) => column.factor).slice(0, usualFactors);
  const outputs = offered.filter((column) => column.output && !column.factor && column.type !== "text");
  const leading = outputs.toSorted((one, other) => one.rank - other.rank).slice(0, usualOutputs);
  const inputs = factors.length > 0 ? factors : offered.filter((column) => column.input).slice(0, usualFactors);
  const firstNumber = inputs.find((column) => column.type !== "text");
  return { names: [...new Set([...inputs, ...leading].map((column) => column.name))], x: firstNumber?.name, y: leading[0]?.name };
}

function offerColumns(offered, axes, x, y) {
  const toggle = (name) => (axes.includes(name) ? axes.filter((other) => other !== name) : [...axes, name]);
  byId("choices").replaceChildren(...offered.map((column) => {
    const onchange = () => go({ axes: toggle(column.name).join(",") });
    const box = element("input", { type: "checkbox", checked: axes.includes(column.name), onchange });
    return element("label", { title: column.description }, box, titleOf(column));
  }));
  for (const [id, chosen] of Object.entries({ x, y })) {
    byId(id).replaceChildren(...offered.map((column) => element("option", { value: column.name }, titleOf(column))));
    byId(id).value = chosen;
    byId(id).onchange = () => go({ [id]: byId(id).value });
  }
}

async function fetchUnlessLoaded(run, names, where, signal) {
  const hasAll = names.every((name) => loaded.columns.some((column) => column.name === name));
  if (hasAll && where === loaded.where) return;

  // All in one request, so that the columns are of the same cases even while the run grows.
  const { rows, columns } = await fetchPoints(number, [...new Set(["case_index", ...names])], where, signal);
  const described = (column) => ({ ...run.columns.find((each) => each.name === column.name), ...column });
  loaded = { where, rows, columns: columns.map(described) };
  byId("partial").textContent = partialNotice(run, "the plots are");
  filters.clear();
}

function showCount(selectedCount, active) {
  const conditions = [...(loaded.where ? [`(${loaded.where})`] : []), ...active.map(conditionOf)];
  byId("count").textContent = `${count(selectedCount)} of ${counted(loaded.rows, "case")}`;
  byId("list").href = `/runs/${number}/cases?${new URLSearchParams({ where: conditions.join(" AND ") })}`;
  byId("reset").disabled = active.length === 0;
  const sample = selectedCount > mostLines ? ` The lines are a random ${count(mostLines)} of the matching cases.` : "";
  byId("drawn").textContent = `Drag along an axis to keep a range, and click beside the range to clear it.${sample}`;
}

function drawPlots(axes, x, y) {
  const columnOf = (name) => loaded.columns.find((column) => column.name === name);
  const crowded = [...new Set([...axes, x, y])].filter((name) => columnOf(name).has_too_many_words);
  const plottable = (name) => (crowded.includes(name) ? columnOf("case_index") : columnOf(name));
  byId("left-out").textContent = crowded.length > 0 ? `Too many different words for an axis: ${crowded.join(", ")}.` : "";
  for (const name of filters.keys()) {
    if (!axes.includes(name)) filters.delete(name);
  }

  const openSheet = (row) => window.open(`/runs/${number}/cases/${columnOf("case_index").values[row]}`);
  const scatter = scatterPlot(byId("scatter"), plottable(x), plottable(y), openSheet);
  byId("unplotted").textContent = scatter.unplotted > 0
    ? `Not in the plot, for lack of one of the two values: ${counted(scatter.unplotted, "case")}. A case that collapsed or is unsolved has empty values.`
    : "";

  // A drag sends more events than can be drawn, so only the last before each frame counts.
  let frame = 0;
  const drawLines = parallelAxes(byId("parallel"), axes.filter((name) => !crowded.includes(name)).map(columnOf), filters, () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(update);
  });

  function update() {
    const active = [...filters].map(([name, range]) => ({ column: columnOf(name), ...range }));
    const selected = select(loaded.rows, active);
    let selectedCount = 0;
    for (let row = 0; row < selected.length; row++) selectedCount += selected[row];
    drawLines(selected, selectedCount);
    scatter.draw(selected);
    showCount(selectedCount, active);
  }

  update();
}

async function show(signal) {
  const run = await ask(`runs/${number}`, { signal });
  const offered = run.columns.filter((column) => column.varies && column.name !== "message");
  const usual = usualAxes(offered);
  const { where = "", ...chosen } = view();
  const axes = chosen.axes?.split(",") ?? usual.names;
  const x = chosen.x ?? usual.x ?? axes[0] ?? "case_index";
  const y = chosen.y ?? usual.y ?? "case_index";
  byId("where").value = where;
  await fetchUnlessLoaded(run, ["case_index", ...axes, x, y], where, signal);
  offerColumns(offered, axes, x, y);

  // A hidden plot has no width to draw in.
  byId("result").hidden = false;
  redraw = () => drawPlots(axes, x, y);
  redraw();
}

byId("filter").onsubmit = (event) => {
  event.preventDefault();
  loaded.where = null;
  go({ where: byId("where").value.trim() });
};
byId("reset").onclick = () => {
  filters.clear();
  redraw();
};
onresize = () => redraw();
onpopstate = () => load(show);
load(show);
