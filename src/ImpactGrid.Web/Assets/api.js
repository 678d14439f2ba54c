import { byId } from "./dom.js";

// A whole number past 2^53, such as a seed, would lose its last digits.
const keepDigits = (_, value, context) => (Math.abs(typeof value === "number" && value) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(context?.source)
  ? BigInt(context.source)
  : value);

/** Resolves to the API's response, or rejects with its sentence. */
export async function request(path, options = {}) {
  const response = await fetch(`/api/${path}`, options).catch(() => {
    throw new Error("The server does not answer. Check that it is still running.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** Resolves to the API's JSON. */
export async function ask(path, options = {}) {
  return JSON.parse(await (await request(path, options)).text(), keepDigits);
}

let latest;

/** Fills the page's result. It stops the request before it, on the server too, and never leaves old rows under a new question. */
export async function load(fill) {
  latest?.abort();
  const { signal } = (latest = new AbortController());
  document.body.ariaBusy = "true";
  const problem = await fill(signal).then(() => "", (error) => error.message);
  if (signal.aborted) return;
  document.body.ariaBusy = "false";
  byId("problem").textContent = problem;
  byId("result").hidden = problem !== "";
}
