// Pointing at a state lights the states that it came from, in the stage before.
/* global data, pick, element, resultOf, shapeOf, light */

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
  const drawing = /** @type {Element} */ (pick(resultOf(stage), ".drawing").cloneNode(true));
  for (const part of drawing.querySelectorAll("[id]")) part.removeAttribute("id");
  drawing.removeAttribute("tabindex");
  light(drawing, "live", []);
  const title = pick(document, `#part-${stage + 1} h2`).textContent;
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
  const { top, bottom } = pick(resultOf(input), ".drawing").getBoundingClientRect();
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

data.stages.forEach(addOrigins);
