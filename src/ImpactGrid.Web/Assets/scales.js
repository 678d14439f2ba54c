const longestWord = 18;
const pixelsPerTick = { horizontal: 90, vertical: 26 };

/** Maps a column onto pixels. Words stand at the whole numbers, with half a step to spare at each end. */
export function scaleOf(column, from, to) {
  if (column.hasLongTail) return d3.scaleLog([column.min / 1.3, column.max * 1.3], [from, to]);
  const spare = column.words ? 0.5 : 0.02 * (column.max - column.min) || 0.05 * Math.abs(column.max) || 1;
  return d3.scaleLinear([column.min - spare, column.max + spare], [from, to]);
}

/** Gives one of D3's axes its ticks: round numbers, or as many of the words as fit. */
export function withTicks(axis, column, direction) {
  const [from, to] = axis.scale().range();
  const room = Math.max(2, Math.floor(Math.abs(to - from) / pixelsPerTick[direction]));
  if (!column.words) {
    const [lowest, highest] = axis.scale().domain().map(Math.log10);
    const powers = () => d3.range(Math.ceil(lowest), highest, Math.ceil((highest - lowest) / room)).map((power) => 10 ** power);
    return axis
      .tickValues(column.hasLongTail ? powers() : axis.scale().ticks(Math.min(room, 10)))
      .tickFormat((value) => String(Number(value.toPrecision(10))))
      .tickSizeOuter(0);
  }
  const shortened = (word) => (word.length > longestWord ? `${word.slice(0, longestWord - 1)}…` : word);
  return axis
    .tickValues(d3.range(0, column.words.length, Math.ceil(column.words.length / room)))
    .tickFormat((place) => shortened(column.words[place]))
    .tickSizeOuter(0);
}

/** Empties a plot and sizes its two layers: the canvas for the cases, and the SVG above it for the axes. */
export function layersOf(holder, height, pixelRatio) {
  const width = holder.clientWidth;
  const canvas = holder.querySelector("canvas");
  canvas.width = width * pixelRatio;
  canvas.height = height * pixelRatio;
  holder.style.height = `${height}px`;
  const svg = d3.select(holder).select("svg").attr("viewBox", [0, 0, width, height]);
  svg.selectChildren().remove();
  return { width, svg, context: canvas.getContext("2d") };
}
