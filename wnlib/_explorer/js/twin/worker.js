// The browser's engine: it answers the same requests as wnlib/_explorer/_engine.py.

import { Growth } from "./growth.js";
import { histogram } from "./histogram.js";
import { HISTOGRAMS } from "./views.js";

/** @import { Frame, Links, Request, Theory } from "../types.js" */

const PATIENCE_MS = 60; // a frame may fall short of its n, so that a moved control never waits long

/** @type {{ key: string, growth: Growth, countingMs: number } | undefined} */
let current;

/**
 * @param {Request} request
 * @returns {Frame | Theory | Links}
 */
function answer(request) {
  if (request.op === "theory")
    return { survival: HISTOGRAMS[request.view].survival(request.model, request.points, request.k) };
  if (request.op === "links") {
    /** @type {number[]} */
    const weights = [];
    const growth = new Growth(request.model, request.seed, request.n, weights);
    growth.growTo(request.n);
    const [sources, targets] = [0, 1].map((side) => weights.map((_, link) => growth.ends[2 * link + side]));
    return { sources, targets, weights };
  }

  const { view, model, k, seed, limit, n, edges } = request;
  const key = JSON.stringify([model, seed, limit]);
  if (current?.key !== key || current.growth.n > n)
    current = { key, growth: new Growth(model, seed, limit), countingMs: 0 };
  const { growth } = current;
  // Counting a large network takes long, and must not take most of the time.
  const deadline = performance.now() + Math.max(PATIENCE_MS, 2 * current.countingMs);
  do growth.growTo(Math.min(n, growth.n + 5000));
  while (growth.n < n && performance.now() < deadline);
  const grown = performance.now();
  const counts = histogram(HISTOGRAMS[view].measure(growth, k), edges);
  current.countingMs = performance.now() - grown;
  return { n: growth.n, counts };
}

self.onmessage = ({ data: { id, request } }) => {
  try {
    self.postMessage({ id, reply: answer(request) });
  } catch (error) {
    self.postMessage({ id, error: error instanceof Error ? error.message : String(error) });
  }
};
