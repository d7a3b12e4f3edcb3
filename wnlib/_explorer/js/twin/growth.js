// The growth process of wnlib/_simulation: choose a link by weight, then toss a coin between its ends.
// For α ≠ 1, pulls.js makes the choice instead.
//
// As there, a batch of links is scheduled first, with its weights and random draws, and attached afterwards. A
// choice reads three far places in memory, one after another, and only in a batch can those waits overlap.

import { makeRho } from "../rho.js";
import { Pulls } from "./pulls.js";
import { makeRandom } from "./random.js";

/** @import { ModelSpec } from "../types.js" */

// As in wnlib/_simulation/limits.py and schedule.py, which give the reasons.
const [DEVIATIONS, GAPS] = [7.1, 50];
const [LIGHTEST, MAX_TOTAL_WEIGHT] = [1e-300, 1e307];
// Buckets of the guide table for each link: when it is built, and the factor from 1 at which it is built again.
const [FITTED_BUCKETS, MOST_DRIFT] = [0.75, 4];
const BATCH = 1024; // links

export class Growth {
  /**
   * @param {ModelSpec} model
   * @param {number} seed
   * @param {number} limit the most nodes that will be asked for
   * @param {boolean} [keepsLinkWeights] most views have no use for them
   */
  constructor({ rho, m, r, alpha = 1 }, seed, limit, keepsLinkWeights = false) {
    this.rho = makeRho(rho);
    this.m = m;
    this.r = r;
    this.random = makeRandom(seed);
    const spare = r && DEVIATIONS * Math.sqrt(r * (1 + r) * limit) + GAPS * (1 + r);
    const capacity = Math.ceil((m + r) * limit + spare);
    /** Link j runs from node ends[2j] to node ends[2j + 1]. */
    this.ends = new Int32Array(2 * capacity);
    /** totals[j] is the weight of the links before link j. */
    this.totals = new Float64Array(capacity + 1);
    this.linkWeights = new Float64Array(keepsLinkWeights ? capacity : 0);
    /** guide[b] is the link that covers the point b·width of the running sum. */
    this.guide = new Int32Array(capacity + 4);
    this.width = Infinity;
    this.nodeWeights = new Float64Array(limit);
    this.pulls = alpha === 1 ? undefined : new Pulls(this.nodeWeights, alpha);
    const room = BATCH + m;
    /** The links that are scheduled and not yet attached: their weights, and the `count` ends still to be chosen. */
    this.batch = {
      start: 0,
      weights: new Float64Array(room),
      count: 0,
      ends: new Int32Array(2 * room),
      draws: new Float64Array(2 * room),
      eligible: new Int32Array(2 * room),
      points: new Float64Array(2 * room),
      chosen: new Int32Array(2 * room),
    };
    this.degreesSoFar = new Float64Array(0);
    this.linksCounted = 0;
    this.links = 0;
    this.n = 2;
    for (let link = 0; link < m; link++) {
      this.ends[2 * link] = 1;
      this.addLink();
    }
    this.attach();
  }

  /**
   * Grow until the n-th node has arrived.
   * @param {number} n
   */
  growTo(n) {
    while (this.n < n) {
      const eligible = this.links;
      if (this.r > 0 && this.random.uniform() * (1 + this.r) >= 1) {
        this.leaveOpen(2 * this.links, eligible);
        this.leaveOpen(2 * this.links + 1, eligible);
        this.addLink();
      } else {
        for (let i = 0; i < this.m; i++) {
          this.ends[2 * this.links] = this.n;
          this.leaveOpen(2 * this.links + 1, eligible);
          this.addLink();
        }
        this.n++;
      }
      // A choice by the pulls needs the graph as it stood just before, so it cannot wait.
      if (this.pulls || this.links - this.batch.start >= BATCH) this.attach();
    }
    this.attach();
  }

  weights() {
    return this.nodeWeights.subarray(0, this.n);
  }

  /** Counted only on request, since most views have no use for them. */
  degrees() {
    if (!this.linksCounted) this.degreesSoFar = new Float64Array(this.nodeWeights.length);
    const { degreesSoFar, ends, links } = this;
    for (let end = 2 * this.linksCounted; end < 2 * links; end++) degreesSoFar[ends[end]]++;
    this.linksCounted = links;
    return degreesSoFar.subarray(0, this.n);
  }

  /**
   * Note an end that is to be chosen as if only the first `eligible` links stood.
   * @param {number} end
   * @param {number} eligible
   */
  leaveOpen(end, eligible) {
    const { batch } = this;
    const i = batch.count++;
    batch.ends[i] = end;
    batch.draws[i] = this.random.uniform();
    batch.eligible[i] = eligible;
  }

  /** Choose the batch's open ends, and add its weights to its nodes. */
  attach() {
    const { batch, ends, links, nodeWeights, pulls } = this;
    if (pulls) for (let i = 0; i < batch.count; i++) ends[batch.ends[i]] = pulls.choose(batch.draws[i]);
    else this.copyEnds();
    for (let end = 2 * batch.start; end < 2 * links; end++) {
      nodeWeights[ends[end]] += batch.weights[(end >> 1) - batch.start];
    }
    if (pulls) for (let end = 2 * batch.start; end < 2 * links; end++) pulls.update(ends[end]);
    batch.start = links;
    batch.count = 0;
  }

  /** Each open end copies an end of a link that is chosen by weight. A draw's first bit is the coin, the rest a dart. */
  copyEnds() {
    const { totals, guide, width, ends, batch } = this;
    const { count, draws, eligible, points, chosen } = batch;
    for (let i = 0; i < count; i++) {
      const twice = 2 * draws[i];
      points[i] = (twice - (twice | 0)) * totals[eligible[i]];
      chosen[i] = guide[(points[i] / width) | 0];
    }
    // The walk's first step is taken with no jump to guess, which also fetches the totals for the rest of it.
    for (let i = 0; i < count; i++) chosen[i] += Number(totals[chosen[i] + 1] <= points[i]);
    for (let i = 0; i < count; i++) {
      let link = Math.min(chosen[i], eligible[i] - 1);
      while (link + 1 < eligible[i] && totals[link + 1] <= points[i]) link++;
      chosen[i] = 2 * link + ((2 * draws[i]) | 0);
    }
    for (let i = 0; i < count; i++) ends[batch.ends[i]] = ends[chosen[i]];
  }

  /** Give the next link its weight. */
  addLink() {
    const link = this.links++;
    const weight = Math.max(this.rho.sample(this.random), LIGHTEST);
    const total = this.totals[link] + weight;
    this.totals[link + 1] = total;
    if (!(total < MAX_TOTAL_WEIGHT)) throw new RangeError(`The link weights overflow after ${link} links.`);
    this.batch.weights[link - this.batch.start] = weight;
    if (this.linkWeights.length) this.linkWeights[link] = weight;

    if (this.pulls) return;

    // Keep about one bucket for each link, whatever a heavy tail does to the total.
    const buckets = total / this.width;
    const balanced =
      buckets >= this.links / MOST_DRIFT && buckets < Math.min(this.guide.length, MOST_DRIFT * this.links) - 1;
    if (!balanced) this.width = total / (FITTED_BUCKETS * this.links);
    this.index(balanced ? link : 0);
  }

  /**
   * Enter the links from `start` on in the guide table.
   * @param {number} start
   */
  index(start) {
    const { totals, guide, width, links } = this;
    let bucket = start && ((totals[start] / width) | 0) + 1;
    for (let link = start; link < links; link++) {
      for (const last = (totals[link + 1] / width) | 0; bucket <= last; bucket++) guide[bucket] = link;
    }
  }
}
