// Steps through a run by button or key, with its live states and edges lit.
/* global data, pick, element, resultOf, shapeOf, light, simulate, derive, descend */

const SHOWN_SYMBOLS = 200;
const SHOWN_NAMES = 40;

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

/** @param {string[]} names */
function whereIn(names) {
  if (names.length === 0) return element("span", "", "no state is left");
  const listed = names.slice(0, SHOWN_NAMES).flatMap((name, place) =>
    [place > 0 ? ", " : "", element("bdi", "", name)]);
  const rest = names.length > SHOWN_NAMES ? ` and ${names.length - SHOWN_NAMES} more` : "";
  return element("span", "", names.length > 1 ? "in states " : "in state ", ...listed, rest);
}

/**
 * @param {Run} run
 * @param {number} index
 * @returns {(Node | string)[]}
 */
function statusOf(run, index) {
  const { names, move } = run.steps[index];
  const last = run.steps.length - 1;
  const clauses = [
    move ? [element("span", "", "by ", element("code", "", move))] : [],
    names ? [whereIn(names)] : [],
    index === last ? [element("strong", run.accepted ? "accepted" : "rejected", run.ending)] : [],
  ].flat();
  return [`Step ${index} of ${last}`,
    ...clauses.flatMap((clause, place) => [place > 0 ? "; " : ": ", clause])];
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
  pick(result, ".strips").replaceChildren(...stripsOf(run, step));
  pick(result, ".status").replaceChildren(...statusOf(run, index));
  for (const [selector, disabled] of Object.entries({
    ".first, .back": index === 0,
    ".next, .last": index === run.steps.length - 1,
  })) {
    for (const button of result.querySelectorAll(selector)) {
      button.setAttribute("aria-disabled", String(disabled));
    }
  }
  keepInView(result.querySelector(".drawing"), shapeOf(stage, ...step.states.slice(-1)));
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
function addStepper({ automaton, tree, rows, run: given }, number) {
  const first = given ?? (tree && derive(tree)) ?? (rows && descend(rows)) ??
    (automaton && simulate(automaton, data.word));
  if (!first) return;
  let run = first;
  let index = 0;
  const result = resultOf(number);
  const field = /** @type {HTMLInputElement} */ (pick(result, "input"));

  /** @param {number} steps */
  const move = (steps) => {
    index = Math.max(0, Math.min(run.steps.length - 1, index + steps));
    showStep(number, run, index);
  };

  field.value = data.word;
  pick(result, "label").hidden = !automaton;
  field.addEventListener("input", () => {
    run = automaton ? simulate(automaton, field.value) : run;
    move(-Infinity);
  });
  const buttons = { first: -Infinity, back: -1, next: 1, last: Infinity };
  for (const [name, steps] of Object.entries(buttons)) {
    pick(result, `button.${name}`).addEventListener("click", () => move(steps));
  }
  result.addEventListener("keydown", (event) => {
    // In the field, Left undoes the steps that Right took before it moves the caret.
    const undoes = event.key === "ArrowLeft" && event.target === field && index > 0;
    const steps = undoes ? -1 : stepsAskedBy(event);
    if (steps === undefined || event.target instanceof HTMLPreElement) return;
    event.preventDefault();
    move(steps);
  });

  pick(result, ".stepper").hidden = false;
  // Nothing is lit on a page that is only being read.
  if (!automaton || data.word) move(0);
  else field.addEventListener("focus", () => move(0), { once: true });
}

data.stages.forEach(addStepper);
