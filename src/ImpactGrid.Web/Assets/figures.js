import { element } from "./dom.js";

export const count = (number) => number.toLocaleString("en-US");

export const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

export const titleOf = (column) => column.name_in_words + (column.unit ? ` (${column.unit})` : "");

export const isNumber = (value) => typeof value === "number" || typeof value === "bigint";

/** A stored value. A fraction is rounded, and shows every digit under the pointer. */
export function shown(value) {
  const exact = String(value ?? "");
  const text = typeof value === "number" && !Number.isInteger(value) ? String(Number(value.toPrecision(6))) : exact;
  return text === exact && text.length < 100 ? text : element("span", { title: exact }, text);
}

/** Empty for a run that is complete. */
export function partialNotice(run, subject) {
  if (run.state === "complete") return "";
  const stored = `${count(run.stored)} of ${counted(run.cases, "case")}`;
  return `This run is ${run.state}, so ${subject} partial: ${stored} were stored when it was read.`;
}

export function duration(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86400)} days`;
}

export const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** In the reader's time zone. */
export function moment(iso) {
  if (!iso) return "";
  const time = new Date(iso);
  const local = new Date(time - time.getTimezoneOffset() * 60000);
  return element("time", { dateTime: iso }, local.toISOString().slice(0, 16).replace("T", " "));
}
