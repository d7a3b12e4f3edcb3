// The rate equation in the browser. It shares no method with the Python solver for densities, so the tests
// that compare them check both. The method is that of wnlib/theory/solver/lattice.py, here for every ρ.

import { bisectRight, sum } from "d3-array";
import { makeRho, quantile, rateOf } from "../rho.ts";
import type { ModelSpec, Rho } from "../types.ts";
import { coarsened, Projection, readOff, sumOf } from "./lattice.ts";
import { massUpTo, weightSteps } from "./staircase.ts";

const [SITES, SITES_FOR_SPIKES] = [512, 2048]; // enough for 1% of Python's values, which the tests hold
const MOST_TRIES = 12;
const NEGLIGIBLE = 1e-15; // a share that is lost in rounding, where the tail falls faster than a power
const LEAST_LISTED = 1e-7; // a listed share is found as 1 less a sum, so a smaller one has too few digits left
const LIGHTEST_SHARE = 1e-3;
export const UNTRUSTED_SITES = 4; // the last ones lack what would have been shared from beyond the end

/**
 * The share of nodes heavier than each of the points.
 * @param points ascending
 */
export function weightSurvival({ rho: spec, m, r, alpha = 1 }: ModelSpec, points: number[]) {
  const rho = makeRho(spec);
  if (alpha >= 1) return solve(rho, m, alpha > 1 ? Infinity : rateOf(rho, m, r), points, 1);
  if (rho.atoms || rho.nu <= 3) return null; // as in wnlib/theory/solver/sublinear.py
  return solve(rho, m, sublinearRate(rho, m, r, alpha), points, 1, alpha);
}

/** Λ for α < 1, by the secant method of sublinear.py. The links gained are read off the mean weight, ∫ S dw. */
function sublinearRate(rho: Rho, m: number, r: number, alpha: number) {
  const trueGains = m + 2 * r;
  function excessAt(rate: number) {
    let mean = 0;
    for (const { above, spacing, fresh } of lattices(rho, m, rate, [rho.mean], 1, alpha)) {
      const added = spacing * sum(above.subarray(fresh, -UNTRUSTED_SITES));
      mean += added;
      if (added < 1e-7 * mean) break;
    }
    return trueGains / (mean / rho.mean - m) - 1;
  }
  let rate = (2 * (m + r) * rho.mean) ** alpha / trueGains;
  let [excess, slope] = [excessAt(rate), trueGains / (m * rho.mean) ** alpha];
  for (let tries = 0; tries < MOST_TRIES && Math.abs(excess) > 1e-6; tries++) {
    const better = Math.max(rate - excess / slope, rate / 2);
    const newExcess = excessAt(better);
    [rate, excess, slope] = [better, newExcess, (newExcess - excess) / (better - rate)];
  }
  return rate;
}

/**
 * The share of a tree's in-components that are heavier than each of the points.
 * @param points ascending
 */
export function componentSurvival({ rho: spec }: ModelSpec, points: number[]) {
  const rho = makeRho(spec);
  return solve(rho, 1, 2 * rho.mean, points, 2);
}

/**
 * The share of nodes that are born heavier than each of the points.
 * @param points ascending
 */
export function birthSurvival({ rho, m }: ModelSpec, points: number[]) {
  return solve(makeRho(rho), m, Infinity, points, 1);
}

/** The first lattice: well below the first point, with the lightest atom or the edge of the density on a site. */
export function finestLattice(rho: Rho, points: number[]) {
  const anchor = rho.atoms?.values[0] ?? rho.top ?? 1;
  const lightest = Math.min(points.find((w) => w > 0) ?? 1, quantile(rho, 0.1));
  const sites = rho.spiky ? SITES_FOR_SPIKES : SITES;
  return { sites, spacing: anchor * 2 ** Math.floor(Math.log2(lightest / anchor / sites / 2)) };
}

/**
 * The solution on lattices whose spacing doubles in turn: the share above each site, of nodes and of single links.
 * The sites from `fresh` on lie beyond the lattice before.
 * @param rate Λ; if it is infinite, nodes stay as they were born
 * @param points the first of which must be resolved
 * @param gainFactor how often the weight of a gained link counts
 */
function* lattices(rho: Rho, m: number, rate: number, points: number[], gainFactor: number, alpha: number) {
  const link = new Projection(rho.survival, finestLattice(rho, points));
  const gain = gainFactor === 1 ? link : new Projection((w) => rho.survival(w / gainFactor), link);
  let known = { above: new Float64Array(0), outflow: 0 };
  while (link.spacing < Infinity) {
    const { spacing } = link;
    const single = link.above();
    const born = sumOf(single, m);
    const { above, outflow } =
      rate < Infinity
        ? balance(gain.above(), born, rate / spacing ** alpha, known, alpha)
        : { above: born, outflow: 0 };
    yield { spacing, single, above, fresh: known.above.length };
    known = { above: coarsened(above), outflow: outflow / 2 ** alpha };
    for (const projection of new Set([link, gain])) projection.coarsen();
  }
}

/** The share above each of the points. The arguments are those of `lattices`. */
function solve(rho: Rho, m: number, rate: number, points: number[], gainFactor: number, alpha = 1) {
  const result: number[] = [];
  const listedUpTo = rho.atoms && massUpTo(weightSteps(rho.atoms, m, rate, gainFactor));
  for (const { spacing, single, above } of lattices(rho, m, rate, points, gainFactor, alpha)) {
    // For m = 1 the kinks and steps of ρ show through. Take them out, and put them back unblurred.
    const showing = (w: number) => (m === 1 ? 1 / (1 + w ** alpha / rate) : 0);
    const without = (base: number) => above.map((mass, i) => mass - (single[i] - base) * showing((i + 0.5) * spacing));
    const smooth: Float64Array[] = [];
    for (const w of points.slice(result.length, bisectRight(points, (above.length - UNTRUSTED_SITES) * spacing))) {
      const listed = 1 - (listedUpTo?.(w) ?? 1);
      // Among the lightest, take out the small share below w, or the error would drown it.
      const ofLinks = rho.survival(w);
      const base = Number(ofLinks > 1 - LIGHTEST_SHARE);
      smooth[base] ??= without(base);
      const solved = readOff(smooth[base], w / spacing - 0.5, !rho.atoms) + (ofLinks - base) * showing(w);
      const value = listed > LEAST_LISTED ? listed : solved;
      const reachable = w > 0 && rho.survival(w / m) < 1;
      const least = alpha < 1 ? NEGLIGIBLE : 0;
      result.push(reachable ? Math.min(value > least ? value : 0, result.at(-1) ?? 1) : 1);
    }
    if (result.length === points.length) break;
  }
  return result;
}

/**
 * Continue `known` by Λ S_i = Σ_j j^α f_j K_{i−j} + Λ B_i, where f_j = S_{j−1} − S_j: as many nodes
 * cross each weight, or are born above it, as are needed to keep the share above it steady.
 * @param kernel K
 * @param born B
 * @param rate Λ, in lattice spacings
 * @param known S on the first sites, and their total of j^α f_j
 */
function balance(
  kernel: Float64Array,
  born: Float64Array,
  rate: number,
  known: { above: Float64Array; outflow: number },
  alpha: number,
) {
  const above = new Float64Array(born.length);
  const outflow = new Float64Array(born.length);
  above.set(known.above);
  for (let i = 0, previous = 1; i < born.length; previous = above[i++]) {
    const pull = i ** alpha;
    // Coarse sites misjudge the curved w^α of the lightest nodes. Site 0 makes up for that.
    if (i === known.above.length && alpha !== 1) outflow[0] += known.outflow - sum(outflow);
    if (i >= known.above.length) {
      let flux = 0;
      for (let j = 0; j < i; j++) flux += outflow[j] * kernel[i - j];
      above[i] = (flux + rate * born[i] + pull * kernel[0] * previous) / (rate + pull * kernel[0]);
    }
    outflow[i] = pull * (previous - above[i]);
  }
  const last = born.length - UNTRUSTED_SITES - 1; // the next lattice inherits half of this site
  return { above, outflow: sum(outflow.subarray(0, last)) + outflow[last] / 2 };
}
