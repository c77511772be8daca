// Shows one step of an exported web page at a time. Without this script the page shows all of them.
(() => {
  "use strict";
  const PLAY_INTERVAL = 1100; // in milliseconds
  const LEAST_SWIPE = 40; // in pixels

  /** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
  const all = (root, selector) => Array.from(root.querySelectorAll(selector));

  const parts = all(document, ".part").map((element) => ({
    element,
    steps: all(element, ".iteration .step"),
    values: all(element, ".value"),
    sliders: all(element, ".slider input"),
    problem: element.querySelector(".problem"),
    writtenProblem: element.querySelector(".problem").cloneNode(true),
  }));
  let partIndex = 0;
  let stepIndex = 0;
  let timer = 0;

  /**
   * Shows a step with its figure, and of the texts only the group that it is in.
   * @param {HTMLElement} step
   * @param {boolean} bySliders
   */
  function show(step, bySliders) {
    const part = parts[partIndex];
    const group = step.parentElement;
    parts.forEach((other) => (other.element.hidden = other !== part));
    all(document, "nav a").forEach((link, k) => {
      if (k === partIndex) link.setAttribute("aria-current", "true");
      else link.removeAttribute("aria-current");
    });
    all(part.element, ".iteration, .value").forEach((other) => (other.hidden = other !== group));
    all(group, ".step").forEach((other, k, steps) => (other.hidden = k > steps.indexOf(step)));
    all(document, ".current").forEach((other) => other.classList.remove("current"));
    step.classList.add("current");
    const problem = group.querySelector(".problem") || part.writtenProblem;
    part.problem.replaceChildren(...problem.cloneNode(true).childNodes);
    part.element.querySelector(".figure > use").setAttribute("href", step.dataset.figure);
    part.element.querySelector(".count").value = bySliders ? "" : `${stepIndex + 1} / ${part.steps.length}`;
    // A slider names a value only while the figure shows that value.
    for (const slider of part.sliders) {
      const text = slider.dataset.values.split("|")[slider.value];
      slider.setAttribute("aria-valuetext", text);
      slider.nextElementSibling.value = bySliders ? text : "";
      slider.parentElement.classList.toggle("idle", !bySliders);
    }
  }

  /** @type {(part: number, step: number) => void} */
  function go(part, step) {
    partIndex = part;
    stepIndex = Math.max(0, Math.min(step, parts[part].steps.length - 1));
    show(parts[part].steps[stepIndex], false);
  }

  /** @type {(part: number) => void} */
  const open = (part) => go(part, Number(parts[part].element.dataset.at) - 1);
  const isAtEnd = () => stepIndex === parts[partIndex].steps.length - 1;

  function pause() {
    clearInterval(timer);
    timer = 0;
    document.body.classList.remove("playing");
  }

  function play() {
    go(partIndex, isAtEnd() ? 0 : stepIndex + 1);
    document.body.classList.add("playing");
    timer = setInterval(() => (isAtEnd() ? pause() : go(partIndex, stepIndex + 1)), PLAY_INTERVAL);
  }

  const moves = {
    first: () => go(partIndex, 0),
    last: () => go(partIndex, Infinity),
    next: () => (isAtEnd() && partIndex + 1 < parts.length ? open(partIndex + 1) : go(partIndex, stepIndex + 1)),
    back: () => (stepIndex === 0 && partIndex > 0 ? go(partIndex - 1, Infinity) : go(partIndex, stepIndex - 1)),
  };

  /** @param {string} action */
  function act(action) {
    const wasPlaying = timer !== 0;
    pause();
    if (action !== "play") moves[action]();
    else if (!wasPlaying) play();
  }

  function followSliders() {
    const { sliders, values } = parts[partIndex];
    const index = sliders.reduce((sum, slider) => sum * (Number(slider.max) + 1) + Number(slider.value), 0);
    pause();
    show(values[index].querySelector(".step"), true);
  }

  const keys = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Home: "first", End: "last", " ": "play" };
  document.addEventListener("keydown", (event) => {
    const isTaken = event.target.matches(event.key === " " ? "button" : "input");
    if (!keys[event.key] || isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    act(keys[event.key]);
  });

  for (const { element, sliders } of parts) {
    let from = null;
    const figure = element.querySelector(".figure");
    figure.addEventListener("pointerdown", (event) => (from = event.clientX));
    figure.addEventListener("pointerup", (event) => {
      if (from !== null && Math.abs(event.clientX - from) >= LEAST_SWIPE) act(event.clientX < from ? "next" : "back");
      from = null;
    });
    all(element, "button").forEach((button) => button.addEventListener("click", () => act(button.dataset.action)));
    sliders.forEach((slider) => slider.addEventListener("input", followSliders));
    element.querySelector(".controls").hidden = false;
  }
  all(document, "nav a").forEach((link, k) =>
    link.addEventListener("click", (event) => {
      event.preventDefault();
      pause();
      open(k);
    }),
  );
  document.body.classList.add("live");
  open(Math.max(0, parts.findIndex((part) => `#${part.element.id}` === location.hash)));
})();
