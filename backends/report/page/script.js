// Brings the page of `nerode explain` to life: it steps through words, and lights the states
// that a state came from. Names reach the document only as text, never as markup.
"use strict";

/**
 * What backends/report/page_data.c writes.
 * @typedef {{bytes: boolean, word: string, stages: Stage[]}} Data
 *
 * @typedef {object} Stage
 * @property {?Automaton} automaton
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
 * @property {string[]} names of those
 * @property {number[][]} arrows from and to, of the edges just taken
 * @property {number} position of the next symbol, or -1 where the word is on a tape
 * @property {Store[]} stores
 *
 * @typedef {{cells: string[], head: number, before: number, after: number}} Store
 */

(() => {
  const SMALLEST_SCALE = 0.55;
  const SHOWN_SYMBOLS = 200;
  const SHOWN_NAMES = 40;

  /**
   * @param {ParentNode} parent
   * @param {string} selector
   */
  function find(parent, selector) {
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
  const data = JSON.parse(find(document, "#data").textContent ?? "");

  /** @param {number} stage */
  const resultOf = (stage) => find(document, `#result-${stage + 1}`);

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

  // ---- Running an automaton

  /**
   * @param {Automaton} automaton
   * @param {string} text
   * @returns {{label: string, symbol: number}[]}
   */
  function readWord(automaton, text) {
    const named = new Map(automaton.wordSymbols);
    if (named.size === 0 && data.bytes) {
      return Array.from(new TextEncoder().encode(text), (symbol) => ({
        label: symbol < 0x80 ? String.fromCharCode(symbol) : `\\x${symbol.toString(16)}`,
        symbol,
      }));
    }
    const labels = named.size > 0 ? text.split(/\s+/).filter(Boolean) : [...text];
    return labels.map((label) => ({
      label,
      symbol: named.get(label) ?? ([...label].length === 1 ? label.codePointAt(0) : -1) ?? -1,
    }));
  }

  /**
   * All paths at once. It stops early where no state is left.
   * @param {Automaton} automaton
   * @param {string} text
   * @returns {Run}
   */
  function simulate(automaton, text) {
    /** @type {number[][][]} */
    const leaving = automaton.names.map(() => []);
    for (const edge of automaton.edges) leaving[edge[0]].push(edge);

    /** @type {(reached: number[], arrows: number[][], position: number) => Step} */
    const closed = (reached, arrows, position) => {
      const live = new Set(reached);
      for (const state of live) {
        for (const edge of leaving[state].filter((one) => one.length === 2)) {
          arrows.push(edge);
          live.add(edge[1]);
        }
      }
      const states = [...live].sort((left, right) => left - right);
      const names = states.map((state) => automaton.names[state]);
      return { states, names, arrows, position, stores: [] };
    };

    const word = readWord(automaton, text);
    let step = closed(automaton.starts, [], 0);
    const steps = [step];
    for (const { symbol } of word) {
      if (step.states.length === 0) break;
      const taken = step.states.flatMap((state) =>
        leaving[state].filter((edge) => edge[2] <= symbol && symbol <= edge[3]));
      step = closed(taken.map((edge) => edge[1]), taken, step.position + 1);
      steps.push(step);
    }
    const accepting = new Set(automaton.accepting);
    const accepted = step.states.some((state) => accepting.has(state));
    return {
      word: word.map(({ label }) => label.replace(" ", "␣")),
      steps,
      accepted,
      ending: accepted ? "accepted" : "rejected",
      storeName: "",
    };
  }

  // ---- Stepping

  /**
   * A row of cells. A head past the last cell is shown on an empty one.
   * @param {string} name
   * @param {Store} store
   * @param {boolean} consumed whether the cells before the head are done with
   */
  function strip(name, store, consumed) {
    const cells = store.cells.map((label, index) =>
      element("span", consumed && index < store.head ? "cell read" : "cell", label));
    if (store.head >= cells.length) {
      cells.push(element("span", "cell beyond", cells.length === 0 ? "ε" : " "));
    }
    cells[Math.min(store.head, cells.length - 1)]?.classList.add("head");
    if (store.before > 0) cells.unshift(element("span", "cell beyond", "…"));
    if (store.after > 0) cells.push(element("span", "cell beyond", "…"));
    return element("div", "strip", element("span", "strip-name", name),
      element("span", "cells", ...cells));
  }

  /**
   * @param {Run} run
   * @param {Step} step
   */
  function stripsOf(run, step) {
    const strips = step.stores.map((store, index, all) =>
      strip(all.length > 1 ? `${run.storeName} ${index + 1}` : run.storeName, store, false));
    if (step.position < 0) return strips;
    const before = Math.max(0, step.position - SHOWN_SYMBOLS / 2);
    const cells = run.word.slice(before, before + SHOWN_SYMBOLS);
    const after = run.word.length - before - cells.length;
    const head = step.position - before;
    return [strip("input", { cells, head, before, after }, true), ...strips];
  }

  /**
   * @param {Run} run
   * @param {number} index
   * @returns {(Node | string)[]}
   */
  function statusOf(run, index) {
    const { names } = run.steps[index];
    const last = run.steps.length - 1;
    const listed = names.slice(0, SHOWN_NAMES).flatMap((name, place) =>
      [place > 0 ? ", " : "", element("bdi", "", name)]);
    return [
      `Step ${index} of ${last}: `,
      names.length === 0 ? "no state is left" : `in state${names.length > 1 ? "s" : ""} `,
      ...listed,
      names.length > SHOWN_NAMES ? ` and ${names.length - SHOWN_NAMES} more` : "",
      index === last ? "; " : "",
      index === last ? element("strong", run.accepted ? "accepted" : "rejected", run.ending) : "",
    ];
  }

  /**
   * Scrolls `box` sideways, if need be, so that `inner` is in it.
   * @param {?Element} box
   * @param {?Element} inner
   */
  function keepInView(box, inner) {
    if (!box || !inner) return;
    const outer = box.getBoundingClientRect();
    const { left, right } = inner.getBoundingClientRect();
    if (left < outer.left || right > outer.right) {
      box.scrollLeft += (left + right - outer.left - outer.right) / 2;
    }
  }

  /**
   * @param {number} stage
   * @param {Run} run
   * @param {number} index
   */
  function showStep(stage, run, index) {
    const result = resultOf(stage);
    const step = run.steps[index];
    light(result, "live", [
      ...step.states.map((state) => shapeOf(stage, state)),
      ...step.arrows.map(([from, to]) => shapeOf(stage, from, to)),
    ]);
    find(result, ".strips").replaceChildren(...stripsOf(run, step));
    find(result, ".status").replaceChildren(...statusOf(run, index));
    for (const [selector, disabled] of Object.entries({
      ".first, .back": index === 0,
      ".next, .last": index === run.steps.length - 1,
    })) {
      for (const button of result.querySelectorAll(selector)) {
        button.setAttribute("aria-disabled", String(disabled));
      }
    }
    keepInView(result.querySelector(".drawing"), result.querySelector(".node.live"));
    for (const head of result.querySelectorAll(".head")) keepInView(head.parentElement, head);
  }

  /**
   * How many steps a key asks for. In the field, the keys that move the caret still do, unless it
   * can go no further.
   * @param {KeyboardEvent} event
   * @returns {number | undefined}
   */
  function stepsAskedBy(event) {
    const { target, key } = event;
    if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return undefined;
    if (!(target instanceof HTMLInputElement)) {
      return new Map([["ArrowRight", 1], ["ArrowLeft", -1], ["End", Infinity], ["Home", -Infinity]])
        .get(key);
    }
    if (key === "Enter") return event.shiftKey ? -1 : 1;
    if (key === "ArrowRight" && target.selectionStart === target.value.length) return 1;
    return new Map([["ArrowDown", 1], ["ArrowUp", -1]]).get(key);
  }

  /**
   * @param {Stage} stage
   * @param {number} number
   */
  function addStepper({ automaton, run: given }, number) {
    const first = automaton ? simulate(automaton, data.word) : given;
    if (!first) return;
    let run = first;
    let index = 0;
    const result = resultOf(number);
    const field = /** @type {HTMLInputElement} */ (find(result, "input"));

    /** @param {number} steps */
    const move = (steps) => {
      index = Math.max(0, Math.min(run.steps.length - 1, index + steps));
      showStep(number, run, index);
    };

    field.value = data.word;
    find(result, "label").hidden = !automaton;
    field.addEventListener("input", () => {
      run = automaton ? simulate(automaton, field.value) : run;
      move(-Infinity);
    });
    const buttons = { first: -Infinity, back: -1, next: 1, last: Infinity };
    for (const [name, steps] of Object.entries(buttons)) {
      find(result, `button.${name}`).addEventListener("click", () => move(steps));
    }
    result.addEventListener("keydown", (event) => {
      // In the field, Left undoes the steps that Right took before it moves the caret.
      const undoes = event.key === "ArrowLeft" && event.target === field && index > 0;
      const steps = undoes ? -1 : stepsAskedBy(event);
      if (steps === undefined || event.target instanceof HTMLPreElement) return;
      event.preventDefault();
      move(steps);
    });

    find(result, ".stepper").hidden = false;
    // Nothing is lit on a page that is only being read.
    if (given || data.word) move(0);
    else field.addEventListener("focus", () => move(0), { once: true });
  }

  // ---- Origins

  function hideOrigins() {
    document.querySelector(".inset")?.remove();
    light(document, "origin", []);
    light(document, "pointed", []);
  }

  /**
   * Shows a copy of a stage's drawing in the half of the window that `shape` is not in.
   * @param {number} stage
   * @param {Element} shape
   */
  function showInset(stage, shape) {
    const drawing = /** @type {Element} */ (find(resultOf(stage), ".drawing").cloneNode(true));
    for (const part of drawing.querySelectorAll("[id]")) part.removeAttribute("id");
    drawing.removeAttribute("tabindex");
    light(drawing, "live", []);
    const title = find(document, `#part-${stage + 1} h2`).textContent;
    const side = shape.getBoundingClientRect().top > window.innerHeight / 2 ? "above" : "below";
    const inset = element("figure", `inset ${side}`,
      element("figcaption", "", `From ${title}`), drawing);
    inset.setAttribute("aria-hidden", "true");
    document.body.append(inset);
  }

  /**
   * @param {Element} shape
   * @param {number} input
   * @param {number[]} origins
   */
  function showOrigins(shape, input, origins) {
    hideOrigins();
    shape.classList.add("pointed");
    light(document, "origin", origins.map((state) => shapeOf(input, state)));
    const { top, bottom } = find(resultOf(input), ".drawing").getBoundingClientRect();
    if (top < 0 || bottom > window.innerHeight) showInset(input, shape);
  }

  /**
   * A tap gives a state the focus, so that a finger or the Tab key can point too.
   * @param {Stage} stage
   * @param {number} number
   */
  function addOrigins({ input, origins }, number) {
    origins?.forEach((sources, state) => {
      const shape = shapeOf(number, state);
      if (!shape || input === undefined || sources.length === 0) return;
      shape.classList.add("has-origins");
      shape.setAttribute("tabindex", "0");
      for (const name of ["mouseenter", "focus"]) {
        shape.addEventListener(name, () => showOrigins(shape, input, sources));
      }
      for (const name of ["mouseleave", "blur"]) shape.addEventListener(name, hideOrigins);
    });
  }

  // ---- The page

  for (const svg of document.querySelectorAll("svg")) {
    svg.style.minWidth = `${svg.width.baseVal.value * SMALLEST_SCALE}px`;
  }
  data.stages.forEach(addStepper);
  data.stages.forEach(addOrigins);
  window.addEventListener("beforeprint", () => {
    for (const details of document.querySelectorAll("details")) details.open = true;
  });
})();
