"use strict";

const all = (root, selector) => [...root.querySelectorAll(selector)];

// Wires the buttons and keys of a section. Gives a function that starts over with a new last step.
function stepper(root, show) {
  const controls = root.querySelector(".controls");
  const buttons = all(controls, "button");
  let step = 0;
  let last = 0;
  const aim = (move) => ({ first: 0, back: Math.max(step - 1, 0), next: Math.min(step + 1, last), last })[move];
  const go = (to) => {
    step = to;
    // A button that is really disabled would lose the focus.
    for (const button of buttons) button.setAttribute("aria-disabled", aim(button.value) === step);
    show(step, last);
    all(root, ".node.current").forEach(reveal);
  };
  for (const button of buttons) button.addEventListener("click", () => go(aim(button.value)));
  controls.addEventListener("keydown", (event) => {
    const keys = event.target.matches("input")
      ? { Enter: event.shiftKey ? "back" : "next" }
      : { ArrowLeft: "back", ArrowRight: "next", Home: "first", End: "last" };
    if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    event.preventDefault();
    go(aim(keys[event.key]));
  });
  controls.hidden = false;
  return (steps) => {
    last = steps;
    go(0);
  };
}

// Scrolls a wide picture sideways, and leaves the page where it is.
function reveal(node) {
  const frame = node.closest(".wide");
  const [inner, outer] = [node.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) {
    frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}

function mark(root, name, isNode, isEdge) {
  for (const node of all(root, ".node")) node.classList.toggle(name, isNode(Number(node.dataset.node)));
  for (const edge of all(root, ".edge[data-from]")) {
    edge.classList.toggle(name, isEdge(Number(edge.dataset.from), Number(edge.dataset.to)));
  }
}

// Reads a word as the command line does: `a b b`, or `abb` where that splits in only one way.
function readWord(text, alphabet) {
  const fields = text.normalize().match(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\S+/g) ?? [];
  const escapes = { n: "\n", r: "\r", t: "\t" };
  const unescape = (_, code, other) =>
    code ? String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)) : escapes[other] ?? other;
  return fields.flatMap((field) => {
    if (/^(["']).*\1$/.test(field)) return [field.slice(1, -1).replace(/\\u\{([0-9a-f]+)\}|\\(.)/gi, unescape)];
    if (field !== "ε" && alphabet.includes(field)) return [field];
    if (/^(ε|ϵ|λ|Λ|epsilon|eps|lambda|%empty)$/.test(field)) return [];
    // For each suffix, in how many ways it splits, and the first symbol of one of them.
    const ways = [...Array(field.length).fill({ count: 0 }), { count: 1 }];
    for (let at = field.length - 1; at >= 0; at--) {
      for (const symbol of alphabet.filter((symbol) => symbol && field.startsWith(symbol, at))) {
        const rest = ways[at + symbol.length].count;
        if (rest) ways[at] = { count: ways[at].count + rest, symbol };
      }
    }
    if (ways[0].count > 1) throw new RangeError("This splits in more than one way: put spaces between the symbols.");
    if (!ways[0].count) return alphabet.every((symbol) => [...symbol].length === 1) ? [...field] : [field];
    const symbols = [];
    for (let at = 0; at < field.length; at += ways[at].symbol.length) symbols.push(ways[at].symbol);
    return symbols;
  });
}

// After each prefix: the states reached, and the edges that led to them. A move on `null` is an ε-move.
function run({ starts, moves }, letters) {
  const follow = (states, letter, reached, edges) => {
    for (const from of states) {
      for (const [on, to] of moves[from]) {
        if (on !== letter) continue;
        reached.add(to);
        edges.add(`${from} ${to}`);
      }
    }
  };
  const frames = [];
  for (const letter of [undefined, ...letters]) {
    const [states, edges] = [new Set(frames.length ? [] : starts), new Set()];
    if (frames.length) follow(frames.at(-1).states, letter, states, edges);
    // A set's iterator also meets what is added on the way.
    follow(states, null, states, edges);
    frames.push({ states, edges });
  }
  return frames;
}

function setUpAutomata(root) {
  const alphabet = JSON.parse(root.dataset.alphabet);
  const [input, status] = [root.querySelector("input"), root.querySelector("output")];
  const views = all(root, "[data-automaton]").map((view) => ({ view, automaton: JSON.parse(view.dataset.automaton) }));
  let word = [];
  let fault = "";
  const restart = stepper(root, (step, last) => {
    let isAccepted = false;
    for (const { view, automaton, frames } of views) {
      const { states, edges } = frames[step];
      mark(view, "current", (state) => states.has(state), (from, to) => edges.has(`${from} ${to}`));
      const names = [...states].sort((one, other) => one - other).map((state) => automaton.names[state]);
      view.querySelector(".states").textContent = names.length ? `Now in ${names.join(", ")}` : "No state is left.";
      isAccepted = automaton.accepting.some((state) => states.has(state));
    }
    const stranger = word.slice(0, step).find((symbol) => !alphabet.includes(symbol));
    const verdict = isAccepted ? "accepted" : "rejected";
    const remark = stranger !== undefined ? `rejected: ${stranger} is not in the alphabet`
      : step === last ? verdict : `step ${step} of ${last}`;
    const read = [...word.slice(Math.max(step - 12, 0), step), "•", ...word.slice(step, step + 12)];
    const [before, after] = [step > 12 ? "… " : "", last - step > 12 ? " …" : ""];
    status.textContent = fault || `${before}${last ? read.join(" ") : "ε"}${after}  (${remark})`;
  });
  const load = () => {
    try {
      [word, fault] = [readWord(input.value, alphabet), ""];
    } catch (error) {
      [word, fault] = [[], error.message];
    }
    for (const each of views) each.frames = run(each.automaton, word.map((symbol) => alphabet.indexOf(symbol)));
    restart(word.length);
  };
  input.addEventListener("input", load);
  load();
}

// The steps are the rows of a table; each names the nodes that it is about.
function setUpTrace(root) {
  const rows = all(root, "tbody tr");
  const headings = all(root, "thead th").map((cell) => cell.textContent);
  const nodes = rows.map((row) => JSON.parse(row.dataset.nodes));
  const restart = stepper(root, (step, last) => {
    const [now, before] = [nodes[step], nodes[step - 1] ?? []];
    if (root.classList.contains("tree")) {
      const built = new Set(nodes.slice(0, step + 1).flat());
      mark(root, "pending", (node) => !built.has(node), (from) => !built.has(from));
      mark(root, "current", (node) => now.includes(node), (from) => now.includes(from));
    } else {
      mark(root, "current", (node) => now.includes(node), (from, to) => before.includes(from) && now.includes(to));
    }
    rows.forEach((row, at) => row.classList.toggle("current", at === step));
    const cells = [...rows[step].cells].map((cell, at) => `${headings[at].padEnd(6)} ${cell.textContent}`);
    root.querySelector("output").textContent = [`step   ${step} of ${last}`, ...cells].join("\n");
  });
  restart(rows.length - 1);
}

all(document, "[data-alphabet]").forEach(setUpAutomata);
all(document, ".trace").forEach(setUpTrace);

// Paper cannot be unfolded.
let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = all(document, "details:not([open])");
  for (const details of unfolded) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of unfolded) details.open = false;
});
