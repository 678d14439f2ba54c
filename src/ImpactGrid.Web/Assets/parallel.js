import { layersOf, scaleOf, withTicks } from "./scales.js";

/** More lines than this only thicken the picture. The count and the scatter plot still take every case. */
export const mostLines = 1500;

const height = 340;
const top = 58;
const emptyLevel = height - 12;
const bottom = emptyLevel - 26;
const brushWidth = 18;

/**
 * Draws an axis for each column, along which a range can be dragged. `filters` holds those ranges by column name, and
 * `onChange` is called whenever one moves. Returns a function that draws the lines of a selection.
 */
export function parallelAxes(holder, columns, filters, onChange) {
  const { width, svg, context } = layersOf(holder, height, devicePixelRatio);
  const across = d3.scalePoint(columns, [0, width]).padding(0.65);
  const scales = columns.map((column) => scaleOf(column, bottom, top));
  columns.forEach((column, place) => {
    const axis = svg.append("g").attr("transform", `translate(${across(column)})`).attr("data-column", column.name);
    axis.append("g").call(withTicks(d3.axisLeft(scales[place]), column, "vertical"));
    addTitle(axis, column);
    if (column.hasEmpty) axis.append("text").attr("class", "empty").attr("x", -9).attr("y", emptyLevel + 4).text("empty");
    addBrush(axis, column, scales[place], filters, onChange);
  });

  function drawLines(rows, color, opacity) {
    context.strokeStyle = color;
    context.globalAlpha = opacity;
    for (const row of rows) {
      context.beginPath();
      columns.forEach((column, place) => {
        const value = column.values[row];
        context.lineTo(across(column), Number.isNaN(value) ? emptyLevel : scales[place](value));
      });
      context.stroke();
    }
  }

  return (selected, selectedCount) => {
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    drawLines(draw(selected, 0, selected.length - selectedCount, mostLines / 3), "#c9d1da", 0.25);
    drawLines(draw(selected, 1, selectedCount, mostLines), "#2b6cb0", Math.max(0.1, Math.min(0.8, 40 / selectedCount)));
  };
}

/** A random choice of the rows with this flag, since every nth row of a grid would show only some of its levels. */
function draw(flags, wanted, available, most) {
  const random = d3.randomLcg(1);
  const rows = [];
  let left = available;
  for (let row = 0; row < flags.length; row++) {
    if (flags[row] !== wanted) continue;
    if (random() * left < most - rows.length) rows.push(row);
    left--;
  }
  return rows;
}

function addTitle(axis, column) {
  const words = column.name_in_words.split(" ");
  const half = Math.ceil(words.length / 2);
  const lines = [words.slice(0, half).join(" "), words.slice(half).join(" "), column.unit && `(${column.unit})`].filter(Boolean);
  lines.forEach((line, place) => {
    axis.append("text").attr("class", "title").attr("y", top - 10 - 14 * (lines.length - 1 - place)).text(line);
  });
}

function addBrush(axis, column, scale, filters, onChange) {
  const end = column.hasEmpty ? height : bottom;
  const brush = d3.brushY().extent([[-brushWidth / 2, top], [brushWidth / 2, end]]);
  const area = axis.append("g").call(brush);
  if (filters.has(column.name)) area.call(brush.move, filters.get(column.name).pixels);

  // Ends are rounded to what a pixel can tell apart, so that the condition in SQL is short.
  function valueAt(pixel) {
    const decimals = Math.ceil(-Math.log10(scale.invert(pixel) - scale.invert(pixel + 1)));
    return Number(`${Math.round(scale.invert(pixel) * 10 ** decimals)}e${-decimals}`);
  }

  brush.on("brush end", ({ selection }) => {
    if (selection) {
      const [upper, lower] = selection;
      const takesEmpty = upper <= emptyLevel && lower >= emptyLevel;
      const [low, high] = [valueAt(lower), valueAt(upper)];
      filters.set(column.name, { low, high, takesEmpty, pixels: selection });
    } else {
      filters.delete(column.name);
    }
    onChange();
  });
}
