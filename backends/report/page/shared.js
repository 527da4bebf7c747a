// What the page's other scripts share; the page holds them all in one element, this one first.
// Names reach the document only as text, never as markup.
/* exported data, pick, element, resultOf, shapeOf, light */
"use strict";

/**
 * What backends/report/page_data.c writes.
 * @typedef {{bytes: boolean, word: string, stages: Stage[]}} Data
 *
 * @typedef {object} Stage or, after the stages, where a run that has no states is stepped
 * @property {?Automaton} [automaton]
 * @property {TreeNode[]} [tree] from its root
 * @property {Rows} [rows] of a table
 * @property {Run} [run] the run that --word gave
 * @property {number} [input] the stage that `origins` are in
 * @property {number[][]} [origins] by state
 *
 * @typedef {object} Automaton
 * @property {string[]} names
 * @property {number[]} starts
 * @property {number[]} accepting
 * @property {[string, number][]} wordSymbols such as `coin`, with their numbers
 * @property {number[][]} edges from, to, and the first and last symbol unless it is an ε-edge
 *
 * @typedef {object} Run
 * @property {string[]} word
 * @property {Step[]} steps
 * @property {boolean} accepted
 * @property {string} ending
 * @property {string} storeName
 *
 * @typedef {object} Step
 * @property {number[]} states the live ones
 * @property {?string[]} names of those, unless they are nodes of a tree or rows of a table
 * @property {string} move the one just made, or nothing
 * @property {number[][]} arrows from and to, of the edges just taken
 * @property {number} position of the next symbol, or -1 where the word is on a tape
 * @property {Store[]} stores
 *
 * @typedef {{label: string, terminal: boolean, children: number[]}} TreeNode
 * @typedef {{count: number, accepted: boolean, ending: string}} Rows
 * @typedef {{cells: string[], head: number, before: number, after: number}} Store
 */

const SMALLEST_SCALE = 0.55;

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
function pick(parent, selector) {
  const found = parent.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @type {Data} */
const data = JSON.parse(pick(document, "#data").textContent ?? "");

/** @param {number} stage */
const resultOf = (stage) => pick(document, `#result-${stage + 1}`);

/**
 * The drawing of a state, or of the edge between two.
 * @param {number} stage
 * @param {number[]} states
 */
const shapeOf = (stage, ...states) => document.getElementById(`f${stage}-n${states.join("-n")}`);

/**
 * Moves a class to the given shapes from all others within `scope`.
 * @param {ParentNode} scope
 * @param {string} className
 * @param {(Element | null)[]} shapes
 */
function light(scope, className, shapes) {
  for (const lit of scope.querySelectorAll(`.${className}`)) lit.classList.remove(className);
  for (const shape of shapes) shape?.classList.add(className);
}

for (const svg of document.querySelectorAll("svg")) {
  svg.style.minWidth = `${svg.width.baseVal.value * SMALLEST_SCALE}px`;
}
window.addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details")) details.open = true;
});
