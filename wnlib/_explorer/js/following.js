// A figure following a link: the page's own address, or a suggestion in the text.

import { onlyShows, openingQuery, settingsFrom } from "./link.js";
import { bare, runKey } from "./settings.js";

/** @import { Explorer } from "./explorer.js" */
/** @import { Settings } from "./types.js" */

const ROOMY = 0.8; // of the window's height, which leaves room for a bar at its top

/**
 * Take the state from the page's address, if that names this figure. Call it once the root is on the page.
 * @param {Explorer} explorer
 */
export function followAddress(explorer) {
  const [query, { dataset }, { name, root }] = [openingQuery(), document.documentElement, explorer];
  const view = query.get("view");
  if (view === null || dataset.wnLinkTaken) return;
  const mine = view === name && root === figureOf(query);
  const last = explorer.engine.name === "browser" && !document.querySelector("[data-wn-still]");
  if (!mine && !last) return;
  dataset.wnLinkTaken = "true";
  if (mine) take(explorer, query, bare(explorer.own));
  else complain(explorer, "view");
  const show = () => reveal(root, "center", "instant");
  show();
  window.addEventListener("load", show, { signal: explorer.closing.signal });
}

/**
 * Answer the book's links `a[data-wn-try]` that name this figure, with no page load.
 * @param {Explorer} explorer
 */
export function followSuggestions(explorer) {
  const { root } = explorer;
  document.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a[data-wn-try]");
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const query = new URL(link.href).searchParams;
    if (figureOf(query) !== root) return;
    event.preventDefault();
    const before = explorer.settings;
    // A new model starts from the first settings, so that it is the same whatever the reader did before.
    take(explorer, query, onlyShows(query) ? before : { ...bare(explorer.own), ruler: before.ruler });
    const isSameRun = runKey(explorer.settings) === runKey(before);
    if (isSameRun && !onlyShows(query)) explorer.restart(); // the reader has come to watch it
    reveal(root, "nearest", explorer.forView.reducedMotion() ? "instant" : "smooth");
    explorer.playButton.focus({ preventScroll: true });
  });
}

/**
 * Scroll to a figure. If it is too tall for the screen, its plot and controls come first.
 * @param {HTMLElement} root
 * @param {ScrollLogicalPosition} block
 * @param {ScrollBehavior} behavior
 */
function reveal(root, block, behavior) {
  root.scrollIntoView({ block: root.offsetHeight > ROOMY * window.innerHeight ? "start" : block, behavior });
}

/** @param {URLSearchParams} query */
function figureOf(query) {
  const roots = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-wn-explorer]"));
  const sameView = [...roots].filter((root) => root.dataset.wnExplorer === query.get("view"));
  return sameView.find((_, figure) => String(figure) === (query.get("figure") ?? "0"));
}

/**
 * @param {Explorer} explorer
 * @param {URLSearchParams} query
 * @param {Settings} start what it overlays
 */
function take(explorer, query, start) {
  try {
    explorer.set(settingsFrom(explorer.name, query, start));
    explorer.controls.fold(explorer.settings);
  } catch (error) {
    complain(explorer, /** @type {Error} */ (error).message);
  }
}

/**
 * @param {Explorer} explorer
 * @param {string} key
 */
function complain({ message }, key) {
  message.textContent = `The link has a bad value for “${key}”, so these are the default settings.`;
}
