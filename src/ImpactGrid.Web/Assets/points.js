import { request } from "./api.js";

/** Resolves to {rows, columns}, where each column has its values in a typed array, one for each case. */
export async function fetchPoints(run, names, where, signal) {
  const query = new URLSearchParams({ columns: names.join(","), where });
  const buffer = await (await request(`runs/${run}/points?${query}`, { signal })).arrayBuffer();
  const summaryEnd = buffer.byteLength - 4;
  const summaryStart = summaryEnd - new DataView(buffer).getInt32(summaryEnd, true);
  const summary = JSON.parse(new TextDecoder().decode(buffer.slice(summaryStart, summaryEnd)));
  const table = new Float64Array(buffer, 0, summaryStart / 8);
  const width = summary.columns.length;
  const columns = summary.columns.map((column, place) => {
    const values = new Float64Array(summary.rows);
    for (let row = 0; row < values.length; row++) values[row] = table[row * width + place];
    return withRange(column.words ? inNaturalOrder({ ...column, values }) : { ...column, values });
  });
  return { rows: summary.rows, columns };
}

/** Numbers inside words go by size, so that 89.1x3.2 comes before 101.6x3.2. */
function inNaturalOrder(column) {
  const words = column.words.toSorted(new Intl.Collator("en", { numeric: true }).compare);
  const places = column.words.map((word) => words.indexOf(word));
  return { ...column, words, values: column.values.map((place) => places[place] ?? NaN) };
}

function withRange(column) {
  let min = Infinity;
  let max = -Infinity;
  let hasEmpty = false;
  for (const value of column.values) {
    if (value < min) min = value;
    if (value > max) max = value;
    if (Number.isNaN(value)) hasEmpty = true;
  }

  // On a linear axis, a few huge values, such as the utilizations of collapses, would press all the others into a line.
  const hasLongTail = !column.words && min > 0 && max > 1000 * min && max > 100 * roughMedian(column.values);
  return min <= max ? { ...column, min, max, hasEmpty, hasLongTail } : { ...column, min: 0, max: 0, hasEmpty };
}

function roughMedian(values) {
  const random = d3.randomLcg(1);
  return d3.median(d3.range(999), () => values[Math.floor(random() * values.length)]);
}

/** A flag for each case, which is 1 where it passes every filter. A filter is {column, low, high, takesEmpty}. */
export function select(rows, filters) {
  const selected = new Uint8Array(rows).fill(1);
  for (const { column: { values }, low, high, takesEmpty } of filters) {
    for (let row = 0; row < rows; row++) {
      const value = values[row];
      const passes = Number.isNaN(value) ? takesEmpty : value >= low && value <= high;
      if (!passes) selected[row] = 0;
    }
  }
  return selected;
}

/** The same filter in SQL, so that the list of cases has exactly those that the plots show. */
export function conditionOf({ column, low, high, takesEmpty }) {
  const name = `"${column.name.replaceAll('"', '""')}"`;
  const quoted = (word) => `'${word.replaceAll("'", "''")}'`;
  const inRange = column.words
    ? `${name} IN (${column.words.filter((_, place) => place >= low && place <= high).map(quoted).join(", ")})`
    : `${name} BETWEEN ${low} AND ${high}`;
  return takesEmpty ? `(${inRange} OR ${name} IS NULL)` : inRange;
}
