import { element } from "./dom.js";

// What fits across a sheet of A4 on its side, in the pixels of the screen, at the scale that app.css prints in.
const paperWidth = 1600;

/** Paper cannot scroll, so a table that is too wide for it is printed in parts. Each part repeats the first column. */
export function printInParts(holder) {
  addEventListener("beforeprint", () => {
    holder.querySelector(".parts")?.remove();
    const table = holder.querySelector("table");
    const parts = table ? columnsOfParts([...table.rows[0].cells].map((heading) => heading.offsetWidth)) : [];
    if (parts.length > 1) holder.append(element("div", { className: "parts" }, ...parts.map((part) => withColumns(table, part))));
  });
}

function columnsOfParts(widths) {
  const parts = [];
  let room = 0;
  for (let column = 1; column < widths.length; column++) {
    if (widths[column] > room) {
      parts.push(new Set([0]));
      room = paperWidth - widths[0];
    }
    parts.at(-1).add(column);
    room -= widths[column];
  }
  return parts;
}

function withColumns(table, columns) {
  const copy = table.cloneNode(true);
  for (const row of copy.rows) row.replaceChildren(...[...row.cells].filter((_, column) => columns.has(column)));
  return copy;
}
