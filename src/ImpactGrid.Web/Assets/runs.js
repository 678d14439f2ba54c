import { ask } from "./api.js";
import { byId, element, link, table } from "./dom.js";
import { count, duration, moment, timeZone } from "./figures.js";

const refreshMilliseconds = 1500;

const withNote = (content, note, className) => element("div", {}, content, note ? element("small", { className }, note) : "");

function progress(run) {
  if (run.state === "complete") return "";
  const rate = run.cases_per_second;
  const pace = rate ? `${rate >= 100 ? count(Math.round(rate)) : rate.toPrecision(2)} cases/s, ${duration(run.seconds_left)} left` : "";
  const bar = element("progress", { max: run.cases, value: run.stored, ariaLabel: `Progress of run ${run.run}` });
  return withNote(element("span", {}, bar, `${Math.floor((100 * run.stored) / run.cases)}%`), pace, "quiet");
}

const lists = {
  runs: [
    { heading: "Run", className: "number", cell: (run) => run.run },
    { heading: "Study", cell: (run) => link(`/runs/${run.run}`, run.study) },
    { heading: "Solver", cell: (run) => run.solver },
    { heading: "Design", cell: (run) => run.method },
    { heading: "State", cell: (run) => withNote(element("span", { className: `state ${run.state}` }, run.state), run.note, "bad") },
    { heading: "Progress", cell: progress },
    { heading: "Cases", className: "number", cell: (run) => (run.stored === run.cases ? "" : `${count(run.stored)} of `) + count(run.cases) },
    {
      heading: "Unsolved",
      className: "number",
      cell: (run) => (run.failed ? link(`/runs/${run.run}/cases?${new URLSearchParams({ where: "status = 'failed'" })}`, count(run.failed)) : "0"),
    },
    { heading: `Created (${timeZone})`, cell: (run) => moment(run.created_at) },
    { heading: "Open", cell: (run) => element("span", { className: "links" }, link(`/runs/${run.run}`, "Report"), link(`/runs/${run.run}/cases`, "Cases"), link(`/runs/${run.run}/plots`, "Plots")) },
  ],
  workers: [
    { heading: "Worker", cell: (worker) => worker.name },
    { heading: "Threads", className: "number", cell: (worker) => worker.threads },
    { heading: "Chunks in hand", className: "number", cell: (worker) => worker.chunks },
    { heading: "Solvers and versions", className: "wrap", cell: (worker) => worker.solvers.join(", ") },
  ],
  schedules: [
    { heading: "Study", cell: (schedule) => schedule.study },
    { heading: "File", cell: (schedule) => schedule.file },
    { heading: `Next (${timeZone})`, cell: (schedule) => moment(schedule.next_due) },
    { heading: "Problem", className: "wrap", cell: (schedule) => element("span", { className: "bad" }, schedule.problem ?? "") },
  ],
};

/** Changes only the cells that differ, so that a link stays under the pointer and in focus while a run moves. */
function patch(holder, fresh) {
  const [oldCells, newCells] = [holder, fresh].map((each) => [...each.querySelectorAll("td")]);
  if (oldCells.length !== newCells.length) holder.replaceChildren(fresh);
  else newCells.forEach((cell, index) => cell.isEqualNode(oldCells[index]) || oldCells[index].replaceWith(cell));
}

async function show([name, columns]) {
  const rows = await ask(name);
  patch(byId(name), table(columns, name === "runs" ? rows.reverse() : rows));
  byId(name).hidden = rows.length === 0;
  byId(`no-${name}`).hidden = rows.length > 0;
}

async function refresh() {
  if (!document.hidden) {
    byId("problem").textContent = await Promise.all(Object.entries(lists).map(show))
      .then(() => "", (error) => `${error.message} This page is out of date.`);
  }
  setTimeout(refresh, refreshMilliseconds);
}

refresh();
