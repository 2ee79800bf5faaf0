// Steps through the proof. All that it shows is in the page already: it only marks and copies.
// For an editor around the page, it sends `whilst-reveal` and obeys `whilst-cursor`. Both are
// events on the document, whose detail has a source line.
(() => {
  "use strict";

  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const byId = (id) => document.getElementById(id);
  const rows = all(".row");
  const steps = all(".step"); // the goal, and then each step under its number
  const yields = steps.map((step) => all(".equation", step));
  const idsOf = (index) => yields[index].map((equation) => equation.dataset.id);
  const equations = new Map(yields.flat().map((equation) => [equation.dataset.id, equation]));
  const rowsByLabel = new Map(rows.map((row) => [row.dataset.label, row]));
  const causeOf = (index) => rows[steps[index].dataset.row];
  const lineOf = (element) => Number(element.dataset.line);
  let current = 0;

  function processAfter(last) {
    const e = idsOf(0);
    const h = [];
    for (let index = 1; index <= last; index++) {
      const { on, inference } = steps[index].dataset;
      e.splice(e.indexOf(on), 1, ...idsOf(index).filter((id) => !e.includes(id)));
      if (inference === "Expansion") h.unshift(on);
    }
    return { e, h };
  }

  function rowsOf(index) {
    const labels = [steps[index].dataset.on, ...idsOf(index)];
    return [causeOf(index), ...labels.map((label) => rowsByLabel.get(label))];
  }

  // The step that a row causes; for an assertion that causes none, the one that yields it.
  function stepOf(row) {
    const caused = steps.findIndex((_, index) => causeOf(index) === row);
    if (caused >= 0) return caused;
    return steps.findIndex((_, index) => idsOf(index).includes(row.dataset.label));
  }

  function mark(name, elements) {
    for (const element of all(`.${name}`)) element.classList.remove(name);
    for (const element of elements) element?.classList.add(name);
  }

  // Scrolls the element's own pane, and never the page.
  function bringIntoView(element) {
    const pane = element.closest(".pane");
    const spare = pane.clientHeight - element.offsetHeight;
    const margin = Math.max(0, Math.min(60, spare / 2));
    const lowest = element.offsetTop - spare + margin;
    pane.scrollTop = Math.min(Math.max(pane.scrollTop, lowest), element.offsetTop - margin);
  }

  function showSet(list, ids, fresh, asRules) {
    const copies = ids.map((id) => {
      const copy = equations.get(id).cloneNode(true);
      copy.classList.toggle("fresh", fresh.includes(id));
      for (const part of asRules ? copy.lastChild.childNodes : []) {
        if (part.nodeType === Node.TEXT_NODE) part.data = part.data.replace("≈", "→");
      }
      return copy;
    });
    list.replaceChildren(...copies);
  }

  function partsOfSystem(index) {
    const { on, with: rule } = steps[index].dataset;
    const states = yields[index].map((equation) => equation.dataset.at);
    const nodes = states.flatMap((state) => all(`[data-state="${state}"]`));
    if (rule) return [...nodes, ...all(`[data-rule="${rule}"]`)];
    const splits = states.length > 1;
    return splits ? [...nodes, ...all(`[data-from="${equations.get(on).dataset.at}"]`)] : nodes;
  }

  function select(index) {
    current = Math.max(0, Math.min(steps.length - 1, index));
    const step = steps[current];
    const used = step.dataset.with ? all(`#system .rule[data-rule="${step.dataset.with}"]`) : [];
    mark("current", [step, causeOf(current), ...partsOfSystem(current)]);
    mark("related", rowsOf(current));
    const { e, h } = processAfter(current);
    const hypothesis = step.dataset.inference === "Expansion" ? step.dataset.on : step.dataset.with;
    showSet(byId("equations"), e, idsOf(current), false);
    showSet(byId("hypotheses"), h, [hypothesis], true);
    byId("used").replaceChildren(...used.map((rule) => rule.cloneNode(true)));
    byId("position").textContent = current
      ? `After step ${current} of ${steps.length - 1}`
      : "At the start";
    byId("back").disabled = current === 0;
    byId("forward").disabled = current === steps.length - 1;
    bringIntoView(step);
    bringIntoView(causeOf(current));
  }

  function reveal(element) {
    document.dispatchEvent(new CustomEvent("whilst-reveal", { detail: { line: lineOf(element) } }));
  }

  // The written row on that line, or else the last one above it.
  function followCursor(line) {
    if (lineOf(steps[current]) === line) return;
    const above = rows.filter((row) => !row.classList.contains("added") && lineOf(row) <= line);
    const nearest = above.find((row) => lineOf(row) === lineOf(above.at(-1)));
    select(nearest ? stepOf(nearest) : 0);
  }

  const keys = {
    ArrowRight: () => select(current + 1),
    ArrowDown: () => select(current + 1),
    j: () => select(current + 1),
    ArrowLeft: () => select(current - 1),
    ArrowUp: () => select(current - 1),
    k: () => select(current - 1),
    Home: () => select(0),
    End: () => select(steps.length - 1),
    Enter: () => reveal(steps[current]),
  };

  document.addEventListener("keydown", (event) => {
    const pressesButton = event.key === "Enter" && event.target instanceof HTMLButtonElement;
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (pressesButton || modified || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]();
  });
  document.addEventListener("whilst-cursor", (event) => followCursor(Number(event.detail.line)));
  byId("back").addEventListener("click", keys.ArrowLeft);
  byId("forward").addEventListener("click", keys.ArrowRight);

  for (const pane of all(".pane")) {
    const stepAt = (item) => (item.matches(".row") ? stepOf(item) : steps.indexOf(item));
    pane.addEventListener("click", (event) => {
      const item = event.target.closest(".row, .step");
      if (!item) return;
      select(stepAt(item));
      reveal(item);
    });
    pane.addEventListener("mouseover", (event) => {
      const item = event.target.closest(".row, .step");
      mark("pointed", item ? [item, steps[stepAt(item)], causeOf(stepAt(item))] : []);
    });
    pane.addEventListener("mouseleave", () => mark("pointed", []));
  }

  const unproved = steps.filter((step) => step.classList.contains("unproved"));
  for (const step of unproved) rows[step.dataset.row].classList.add("unproved");
  document.querySelector("main").classList.add("stepping");
  byId("process").hidden = false;
  select(steps.indexOf(unproved[0]));
})();
