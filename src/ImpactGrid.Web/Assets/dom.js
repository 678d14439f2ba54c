// Everything from the database enters the page as a text node, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const link = (href, text) => element("a", { href }, text);

/** Each column is {heading, cell(row)}, with an optional className, title and ariaSort. A cell is a node or a string. */
export function table(columns, rows) {
  const heading = ({ heading, className = "", title = "", ariaSort = null }) => element("th", { scope: "col", className, title, ariaSort }, heading);
  const cell = ({ cell, className = "" }, row) => element("td", { className }, cell(row));
  return element("table", {},
    element("thead", {}, element("tr", {}, ...columns.map(heading))),
    element("tbody", {}, ...rows.map((row) => element("tr", {}, ...columns.map((column) => cell(column, row))))));
}

/** Fills a details element's list with pairs of a term and its meaning. */
export function define(details, pairs) {
  details.hidden = pairs.length === 0;
  details.querySelector("dl").replaceChildren(...pairs.flatMap(([term, meaning]) => [element("dt", {}, term), element("dd", {}, meaning)]));
}
