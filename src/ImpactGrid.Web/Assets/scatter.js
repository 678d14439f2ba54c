import { titleOf } from "./figures.js";
import { layersOf, scaleOf, withTicks } from "./scales.js";

const height = 440;
const margin = { top: 12, right: 24, bottom: 48, left: 120 };
const clickReach = 8;
const selectedColor = [43, 108, 176];
const otherColor = [201, 209, 218];

/**
 * Plots every case, by counting the cases on each pixel, since a million shapes would take seconds to draw. `onPick`
 * gets the row of a dot that is clicked. Returns {unplotted, draw(selected)}.
 */
export function scatterPlot(holder, x, y, onPick) {
  const { width, svg, context } = layersOf(holder, height, 1);
  const across = scaleOf(x, margin.left, width - margin.right);
  const up = scaleOf(y, height - margin.bottom, margin.top);
  svg.append("g").attr("transform", `translate(0,${height - margin.bottom})`).call(withTicks(d3.axisBottom(across), x, "horizontal"));
  svg.append("g").attr("transform", `translate(${margin.left})`).call(withTicks(d3.axisLeft(up), y, "vertical"));
  svg.append("text").attr("class", "title").attr("x", d3.mean(across.range())).attr("y", height - 8).text(titleOf(x));
  svg.append("text").attr("class", "title").attr("transform", `translate(14,${d3.mean(up.range())}) rotate(-90)`).text(titleOf(y));

  // The pixel of each case, or -1 where it lacks one of the two values.
  const pixels = new Int32Array(x.values.length);
  let unplotted = 0;
  for (let row = 0; row < pixels.length; row++) {
    const isEmpty = Number.isNaN(x.values[row]) || Number.isNaN(y.values[row]);
    pixels[row] = isEmpty ? -1 : Math.round(up(y.values[row])) * width + Math.round(across(x.values[row]));
    if (isEmpty) unplotted++;
  }

  let shown = new Uint8Array(0);
  svg.on("click", (event) => {
    const row = nearest(pixels, shown, width, d3.pointer(event));
    if (row >= 0) onPick(row);
  });

  function draw(selected) {
    shown = selected;
    const counts = [new Uint32Array(width * height), new Uint32Array(width * height)];
    for (let row = 0; row < pixels.length; row++) {
      if (pixels[row] >= 0) counts[selected[row]][pixels[row]]++;
    }
    const image = context.createImageData(width, height);
    paint(image, counts[0], otherColor);
    paint(image, counts[1], selectedColor);
    context.putImageData(image, 0, 0);
  }

  return { unplotted, draw };
}

/** A dot is darker the more cases it holds, and larger where the dots are few. */
function paint(image, counts, [red, green, blue]) {
  const filled = counts.reduce((total, count) => total + Math.sign(count), 0);
  const radius = filled < 3000 ? 2 : 1;
  const most = Math.log(1 + d3.max(counts));
  const opacity = new Uint8Array(counts.length);
  for (let pixel = 0; pixel < counts.length; pixel++) {
    if (counts[pixel] === 0) continue;
    const strength = 110 + (145 * Math.log(1 + counts[pixel])) / most;
    for (let down = -radius; down <= radius; down++) {
      for (let right = -radius; right <= radius; right++) {
        const at = pixel + down * image.width + right;
        if (down * down + right * right <= radius * radius + radius - 1) opacity[at] = Math.max(opacity[at], strength);
      }
    }
  }
  for (let pixel = 0; pixel < counts.length; pixel++) {
    if (opacity[pixel] > 0) image.data.set([red, green, blue, opacity[pixel]], 4 * pixel);
  }
}

/** The selected row whose dot is nearest to a point; -1 where none is within reach. */
function nearest(pixels, selected, width, [left, top]) {
  let best = -1;
  let least = clickReach;
  for (let row = 0; row < pixels.length; row++) {
    if (!selected[row] || pixels[row] < 0) continue;
    const distance = Math.hypot((pixels[row] % width) - left, Math.floor(pixels[row] / width) - top);
    if (distance < least) {
      best = row;
      least = distance;
    }
  }
  return best;
}
