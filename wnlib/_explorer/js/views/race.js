// Single nodes, followed as the network grows: sampling and words. race-picture.js draws it.

import { makeRho } from "../rho.js";
import { finalSize } from "../settings.js";
import { Ruler } from "../ui/ruler.js";
import { element, grouped, numeral } from "../ui/typeset.js";
import { percent } from "./growth-picture.js";
import { gammaOf, QUANTITIES } from "./quantities.js";
import { drawRace } from "./race-picture.js";

/** @import { Settings, Stage, Standings, View } from "../types.js" */
/**
 * @typedef {object} Track one node's weights, at every sample from its birth, the `first`
 * @property {number} node
 * @property {number} first
 * @property {number[]} weights
 * @property {boolean} isShown whether it has a line: it was chosen beforehand, or has led
 */

const SECONDS = 7;
const SAMPLES_PER_DECADE = 30;
const OLDEST = 10; // all of these are followed, and then a few in each decade
const FOLLOWED_PER_DECADE = 4;

/**
 * @param {Stage} stage
 * @returns {View}
 */
export function raceView(stage) {
  const label = "The weights of single nodes against the size of the network, with the leader marked";
  const canvas = element("canvas", { role: "img", "aria-label": label });
  stage.element.append(canvas);
  const ruler = new Ruler(stage, canvas, ({ measure }) => measure !== "share");
  return {
    sizes: [100, 1e7],
    controls: ["alpha", "measure", "hide"],
    ruler,
    start: (settings) => new RaceRun(stage, canvas, ruler, settings),
  };
}

export class RaceRun {
  /**
   * @param {Stage} stage
   * @param {HTMLCanvasElement} canvas
   * @param {Ruler} ruler
   * @param {Settings} settings
   */
  constructor(stage, canvas, ruler, settings) {
    const { rho, m, r, alpha = 1, seed } = settings;
    this.stage = stage;
    this.canvas = canvas;
    this.ruler = ruler;
    this.model = { rho, m, r, alpha };
    this.seed = seed;
    this.rho = makeRho(rho);
    this.forecast = QUANTITIES.weights.forecast(settings, this.rho);
    this.limit = finalSize(settings);
    /** A node's mean weight grows as N to this power. */
    this.beta = 1 / (gammaOf(m, r) - 1);
    this.chosen = [...new Set([...Array(OLDEST).keys(), ...spread(OLDEST, this.limit / 3, FOLLOWED_PER_DECADE)])];
    // The sizes are fixed beforehand, so that a seed gives the same table on a slow machine as on a fast one.
    const births = this.chosen.map((node) => node + 1).filter((n) => n >= 2 && n < this.limit);
    const sizes = [2, ...spread(2, this.limit, SAMPLES_PER_DECADE), ...births, this.limit];
    this.sizes = [...new Set(sizes)].sort((a, b) => a - b);
    /** @type {Standings[]} */
    this.samples = [];
    /** @type {Map<number, Track>} */
    this.tracks = new Map();
    this.seconds = 0;
    this.stopped = false;
  }

  get n() {
    return this.samples.at(-1)?.n ?? 0;
  }

  /** @param {number} seconds */
  async advance(seconds) {
    const { model, seed, limit, stage } = this;
    this.seconds += stage.reducedMotion() ? SECONDS : seconds;
    const due = 2 * (limit / 2) ** (this.seconds / SECONDS) * (1 + 1e-9);
    while (this.sizes[this.samples.length] <= due && !this.stopped) {
      const sizes = this.sizes.slice(this.samples.length).filter((size) => size <= due);
      const [via, n] = [sizes.slice(0, -1), sizes[sizes.length - 1]];
      const nodes = [...this.chosen, ...this.tracks.keys()];
      const cuts = this.samples.map(({ links }) => links);
      /** @type {{ samples: Standings[] } | null} */
      const reply = await stage.engine.ask({ op: "race", model, seed, limit, via, n, nodes, cuts });
      if (!reply) break;
      for (const sample of reply.samples) this.take(sample);
      if (!stage.reducedMotion()) break; // show these, even if the engine had no time for all
    }
    return this.n === limit;
  }

  /** @param {Standings} sample */
  take(sample) {
    sample.nodes.forEach((node, i) => {
      const weights = sample.pasts[i].filter(Boolean); // it weighs 0 until it is born
      const track = this.tracks.get(node) ?? {
        node,
        first: this.samples.length - weights.length,
        weights,
        isShown: false,
      };
      track.weights.push(sample.weights[i]);
      track.isShown ||= node === sample.leader || this.chosen.includes(node);
      this.tracks.set(node, track);
    });
    this.samples.push(sample);
  }

  /** @param {Settings} settings */
  draw(settings) {
    this.ruler.draw(drawRace(this.canvas, this.stage.palette(), this, settings));
  }

  /** @param {Settings} settings */
  describe({ measure = "weight", hideTheory }) {
    const sample = this.samples.at(-1);
    if (!sample) return "";
    const weight = sample.weights[sample.nodes.indexOf(sample.leader)];
    const sentences = [`Node ${grouped(sample.leader)} leads, with ${percent(weight / sample.total)} of all weight.`];
    const { alpha } = this.model;
    if (measure === "share" && alpha === 1) {
      sentences.push(`Two choices pick the same node with the chance $Y = ${numeral(sample.concentration, 2)}$.`);
    }
    if (hideTheory) sentences.push("The theory is hidden.");
    else if (alpha !== 1)
      sentences.push(alpha < 1 ? "Below $α = 1$ a lead wears off." : "Above $α = 1$ a lead feeds itself.");
    else if (this.rho.nu <= 2)
      sentences.push("The mean link weight is infinite, so record links keep upsetting the race.");
    else if (measure === "weight") sentences.push(`On average, every node grows as $N^{${numeral(this.beta)}}$.`);
    else if (measure === "scaled") sentences.push("Once a node is under way, its line levels off at its luck, $ξ$.");
    return sentences.join(" ");
  }

  async csv() {
    const rows = [...this.tracks.values()].flatMap(({ node, first, weights }) =>
      weights.map((weight, i) => [this.samples[first + i].n, node, weight]),
    );
    return [["n", "node", "weight"], ...rows.sort((a, b) => a[0] - b[0] || a[1] - b[1])];
  }

  stop() {
    this.stopped = true;
  }
}

/**
 * Whole numbers from `low` up to `high`, evenly spread on a logarithmic scale.
 * @param {number} low
 * @param {number} high
 * @param {number} perDecade
 */
function spread(low, high, perDecade) {
  const length = Math.max(Math.ceil(perDecade * Math.log10(high / low)), 0);
  return Array.from({ length }, (_, i) => Math.round(low * 10 ** (i / perDecade)));
}
