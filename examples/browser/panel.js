// A drawing with points that can be dragged, a slider and a caption. Coordinates are the SVG's own.

export function shape(tag, attributes) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function draggable(svg, point, colour, changed) {
  const { width, height } = svg.viewBox.baseVal;
  const circle = shape('circle', {
    class: colour,
    r: 0.018,
    cx: point[0],
    cy: point[1],
    tabindex: 0,
  });
  function moveTo(x, y) {
    circle.setAttribute('cx', (point[0] = Math.min(Math.max(x, 0), width)));
    circle.setAttribute('cy', (point[1] = Math.min(Math.max(y, 0), height)));
    changed();
  }
  circle.addEventListener('pointerdown', (event) => circle.setPointerCapture(event.pointerId));
  circle.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!circle.hasPointerCapture(pointerId)) return;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
    moveTo(x, y);
  });
  circle.addEventListener('keydown', (event) => {
    const step = arrows[event.key];
    if (!step) return;
    event.preventDefault();
    moveTo(point[0] + 0.02 * step[0], point[1] + 0.02 * step[1]);
  });
  return circle;
}

/** `groups` maps a colour to its points. `solve(slider)` gives `{ lines, caption, radii? }`. */
export function panel(id, groups, solve) {
  const [svg, slider, output] = ['svg', 'input', 'output'].map((tag) =>
    document.querySelector(`#${id} ${tag}`),
  );
  const layer = shape('g', {});
  const circles = Object.entries(groups).flatMap(([colour, points]) =>
    points.map((point) => draggable(svg, point, colour, update)),
  );
  function update() {
    const { lines, caption, radii = [] } = solve(slider.valueAsNumber);
    layer.replaceChildren(...lines);
    radii.forEach((radius, i) => circles[i].setAttribute('r', radius));
    output.textContent = caption;
  }
  svg.append(layer, ...circles);
  slider.addEventListener('input', update);
  update();
}
