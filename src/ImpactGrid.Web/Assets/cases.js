import { ask, load } from "./api.js";
import { byId, define, element, link, table } from "./dom.js";
import { count, counted, partialNotice, shown, titleOf } from "./figures.js";
import { printInParts } from "./paper.js";

const pageSize = 100;
const rowsInSheet = 1048575;
const number = byId("heading").dataset.run;

// The address holds the filter, the order and the page, so that a view can be sent on and Back works.
const view = () => Object.fromEntries(new URLSearchParams(location.search));
const search = (values) => new URLSearchParams(Object.entries(values).filter(([, value]) => value));

function go(changes) {
  history.pushState(null, "", `${location.pathname}?${search({ ...view(), offset: 0, ...changes })}`.replace(/\?$/, ""));
  load(show);
}

/** Labels, what the design varied and the outputs come before the derived inputs. What is the same in every row is left out. */
function columnsWorthShowing(run, rows) {
  const [index, status, message, warnings, ...rest] = run.columns;
  const rank = (column) => (column.factor ? 1 : column.output ? 2 : column.input ? 3 : 0);
  const varying = rest.filter((column) => column.varies).sort((one, other) => rank(one) - rank(other));
  const columns = [index, status, ...varying, ...(Object.keys(run.warnings).length > 0 ? [warnings] : [])];

  // The reason is long, so it goes last, unless it is all that the page has to tell.
  return run.failed === 0 ? columns : columns.toSpliced(rows.every((row) => row.status === "failed") ? 2 : columns.length, 0, message);
}

function cellOf(name, row) {
  if (name === "case_index") return link(`/runs/${number}/cases/${row[name]}`, row[name]);
  const isUnsolved = row.status === "failed" && (name === "status" || name === "message");
  return isUnsolved ? element("span", { className: "bad", title: row.message }, shown(row[name])) : shown(row[name]);
}

function sortable(column, { sort = "case_index", order }) {
  const { name, type, description } = column;
  const ariaSort = sort !== name ? null : order === "desc" ? "descending" : "ascending";
  return {
    heading: element("button", { onclick: () => go({ sort: name, order: ariaSort === "ascending" ? "desc" : "" }) }, titleOf(column)),
    title: `${name}: ${description}`,
    className: type === "text" ? "text" : "number",
    ariaSort,
    cell: (row) => cellOf(name, row),
  };
}

function showRun(run) {
  const fixed = run.columns.filter((column) => !column.varies && column.value !== null);
  const example = run.columns.findLast((column) => column.output && column.type === "number");
  define(byId("fixed"), fixed.map((column) => [column.name, shown(column.value)]));
  byId("fixed").querySelector("summary").textContent = `The same in every case: ${counted(fixed.length, "value")}`;
  byId("where").placeholder = `a SQL condition, such as status = 'ok'${example ? ` and ${example.name} > 1` : ""}`;
  byId("partial").textContent = partialNotice(run, "the table is");
}

function showPager({ total, offset, rows }, filtered) {
  const last = Math.max(0, Math.ceil(total / pageSize) - 1) * pageSize;
  const targets = { first: 0, previous: Math.max(0, offset - pageSize), next: Math.min(last, offset + pageSize), last };
  for (const [id, target] of Object.entries(targets)) {
    Object.assign(byId(id), { disabled: target === offset, onclick: () => go({ offset: target }) });
  }
  const all = counted(total, filtered ? "matching case" : "case");
  byId("count").textContent = rows.length === 0 ? all : `${count(offset + 1)}–${count(offset + rows.length)} of ${all}`;
}

function showDownloads(total, selection) {
  const offer = ([format, name]) => (format === "xlsx" && total > rowsInSheet
    ? element("span", { className: "quiet" }, "(too many for Excel)")
    : link(`/api/runs/${number}/cases.${format}?${search(selection)}`, name));
  byId("downloads").replaceChildren("Download", ...Object.entries({ csv: "CSV", xlsx: "Excel", parquet: "Parquet", jsonl: "JSON Lines" }).map(offer));
}

async function show(signal) {
  const { where = "", sort, order, offset } = view();
  byId("where").value = where;
  const page = await ask(`runs/${number}/cases?${search({ where, sort, order, offset, limit: pageSize })}`, { signal });
  const run = await ask(`runs/${number}`, { signal });
  showRun(run);
  showPager(page, where);
  showDownloads(page.total, { where, sort, order });
  byId("cases").replaceChildren(table(columnsWorthShowing(run, page.rows).map((column) => sortable(column, { sort, order })), page.rows));
  byId("result").hidden = false;
  byId("cases").scrollTop = 0;
  byId("cases").querySelector("[aria-sort]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

byId("filter").onsubmit = (event) => {
  event.preventDefault();
  go({ where: byId("where").value.trim() });
};
byId("clear").onclick = () => go({ where: "" });
printInParts(byId("cases"));
onpopstate = () => load(show);
load(show);
