import { ask, load } from "./api.js";
import { byId, define, table } from "./dom.js";
import { counted, isNumber, shown } from "./figures.js";
import { printInParts } from "./paper.js";

const mostRows = 1000;
const mostViews = 20;
const box = byId("sql");

async function run(signal) {
  const sql = box.value;
  const address = new URLSearchParams({ sql });
  history.replaceState(null, "", `?${address}`);
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ sql }), signal };
  const { columns, rows, truncated, notices } = await ask(`query?limit=${mostRows}`, request);
  const column = (name) => ({ heading: name, className: rows.some((row) => isNumber(row[name])) ? "number" : "text", cell: (row) => shown(row[name]) });
  byId("rows").replaceChildren(table(columns.map(column), rows));
  byId("count").textContent = truncated
    ? `The first ${counted(rows.length, "row")}. There are more: the download has them all.`
    : counted(rows.length, "row");
  byId("partial").textContent = notices.join("\n");
  byId("download").href = `/api/query?format=csv&${address}`;
}

async function listViews() {
  const studies = [...new Set((await ask("runs")).reverse().map((each) => each.study))].slice(0, mostViews);
  const views = [];
  for (const study of studies) views.push(await ask(`runs/${encodeURIComponent(study)}`));
  define(byId("views"), views.map((each) => [`${each.study_view} (${each.view})`, each.columns.map((column) => column.name).join(", ")]));
  if (views.length > 0 && box.value === "") box.value = `SELECT * FROM ${views[0].view} LIMIT 20`;
}

byId("ask").onsubmit = (event) => {
  event.preventDefault();
  load(run);
};
box.onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) byId("ask").requestSubmit();
};

printInParts(byId("rows"));
box.value = new URLSearchParams(location.search).get("sql") ?? "";
if (box.value !== "") load(run);
listViews().catch((error) => (byId("problem").textContent = error.message));
