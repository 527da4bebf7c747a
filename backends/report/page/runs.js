// The runs that the page works out for itself: an automaton's on any word, a derivation, and the
// way down a table.
/* global data */
/* exported simulate, derive, descend */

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
    return { states, names, arrows, move: "", position, stores: [] };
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

/**
 * The leftmost derivation that a parse tree stands for.
 * @param {TreeNode[]} tree
 * @returns {Run}
 */
function derive(tree) {
  /** @type {Step[]} */
  const steps = [];
  /** @param {number[]} nodes */
  const labelsOf = (nodes) => nodes.map((node) => tree[node].label);
  /** @param {number} node */
  const isVariable = (node) => tree[node].children.length > 0;

  for (let form = [0], expanded = -1; ;) {
    const children = expanded < 0 ? [] : tree[expanded].children;
    const head = form.findIndex(isVariable);
    steps.push({
      states: expanded < 0 ? [0] : [...children, expanded],
      names: null,
      arrows: children.map((child) => [expanded, child]),
      move: expanded < 0 ? "" : `${tree[expanded].label} → ${labelsOf(children).join(" ")}`,
      position: -1,
      stores: [{ cells: labelsOf(form), head: head < 0 ? form.length : head, before: 0, after: 0 }],
    });
    if (head < 0) return { word: [], steps, accepted: true, ending: "derived", storeName: "form" };
    expanded = form[head];
    // A leaf that is no terminal is ε.
    const symbols = tree[expanded].children.filter((n) => tree[n].terminal || isVariable(n));
    form = [...form.slice(0, head), ...symbols, ...form.slice(head + 1)];
  }
}

/**
 * @param {Rows} rows
 * @returns {Run}
 */
function descend({ count, accepted, ending }) {
  const steps = Array.from({ length: count }, (_, row) =>
    ({ states: [row], names: null, arrows: [], move: "", position: -1, stores: [] }));
  return { word: [], steps, accepted, ending, storeName: "" };
}
