// Prints a set of texts as JSON, one a line: node sources.js (cases | test262 | libraries | mutants)
//
// Each has `text` and `isModule`, and `isValid` where the verdict is known. NODE_PATH leads to the npm packages.

const fs = require("node:fs");
const path = require("node:path");
const acorn = require("acorn");
const { attempt, options } = require("./acorn.js");

const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");
const packaged = (...parts) => path.join(process.env.NODE_PATH, ...parts);

// The early errors that the example leaves out.
const LEFT_OUT = /already been declared|^Duplicate export|^Export .* is not defined|must be declared in an/;

class WithoutScopes extends acorn.Parser {
  raise(at, message) {
    if (!LEFT_OUT.test(message)) super.raise(at, message);
  }
  raiseRecoverable(at, message) {
    this.raise(at, message);
  }
}

const needsScopes = (source) => attempt(acorn.Parser, source).error && !attempt(WithoutScopes, source).error;

function cases(file, isValid) {
  const lines = read(__dirname, file).split("\n").filter((line) => line && !line.startsWith("# "));
  return lines.map((line) => ({
    text: line.replace(/^module: /, "").replaceAll("⏎", "\n"),
    isModule: line.startsWith("module: "),
    isValid,
  }));
}

function test262(kind, isValid) {
  const folder = packaged("test262-parser-tests", kind);
  const source = (name) => ({ text: read(folder, name), isModule: name.includes(".module."), isValid });
  return fs.readdirSync(folder).sort().map(source);
}

const LIBRARIES = [
  "react-dom/cjs/react-dom.development.js",
  "three/build/three.js",
  "three/build/three.min.js",
  "typescript/lib/typescript.js",
];

// Texts in which one token is deleted, doubled, replaced, or has another token or a line break put before it.
function mutants(count, seed) {
  const random = (bound) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * bound);
  const pick = (items) => items[random(items.length)];
  const tokenized = (source) => {
    const tokens = [];
    acorn.parse(source.text, { ...options(source), onToken: tokens });
    return { ...source, tokens: tokens.filter((token) => token.start < token.end) };
  };
  // The cases have the syntax that is newer than the suite.
  const pools = [test262("pass"), cases("valid.txt")].map((all) => all.map(tokenized).filter((it) => it.tokens.length));
  const spelling = (source, token) => source.text.slice(token.start, token.end);
  const found = new Map();
  let leftOut = 0;
  while (found.size < count) {
    const [source, donor] = [pick(pick(pools)), pick(pick(pools))];
    const token = pick(source.tokens);
    const [old, other] = [spelling(source, token), spelling(donor, pick(donor.tokens))];
    const changed = pick([" ", `${old} ${old}`, ` ${other} `, ` ${other} `, ` ${other} ${old}`, `\n${old}`]);
    const text = source.text.slice(0, token.start) + changed + source.text.slice(token.end);
    const mutant = { text, isModule: source.isModule };
    if (needsScopes(mutant)) leftOut += 1;
    else found.set(text, mutant);
  }
  console.error(`left out ${leftOut} texts whose only errors need scopes`);
  return [...found.values()];
}

// Early errors and the words `yield` and `await` depend on what is around them.
const SURROUNDINGS = [
  (text) => `'use strict'; ${text}`,
  (text) => `function* z() { ${text}\n}`,
  (text) => `async function z() { z: for (;;) { ${text}\n} }`,
  (text) => `function* z() { () => { ${text}\n} }`,
  (text) => `async (z = ${text}\n) => 0`,
  (text) => `class Z extends Y { constructor() { ${text}\n} }`,
  (text) => `class Z { static { ${text}\n} }`,
  (text) => `class Z { z = (${text}\n) }`,
];

function surrounded() {
  const texts = [...cases("valid.txt"), ...cases("invalid.txt")].map((source) => source.text);
  const inside = SURROUNDINGS.flatMap((around) => texts.map((text) => ({ text: around(text), isModule: false })));
  return [...inside, ...texts.map((text) => ({ text, isModule: true }))].filter((source) => !needsScopes(source));
}

const sets = {
  cases: () => [...cases("valid.txt", true), ...cases("invalid.txt", false), ...surrounded()],
  test262: () => [
    ...test262("pass", true),
    ...test262("pass-explicit", true),
    // acorn accepts a name with U+2B81E, which is newer than the Unicode tables of our lexer.
    ...test262("fail").filter((source) => !source.text.includes("\u{2B81E}")),
    ...test262("early").filter((source) => !needsScopes(source)),
  ],
  libraries: () => LIBRARIES.map((file) => ({ text: read(packaged(file)), isModule: false, isValid: true })),
  mutants: () => mutants(Number(process.env.MUTANTS ?? 5000), Number(process.env.SEED ?? 2024)),
};

sets[process.argv[2]]().forEach((source) => console.log(JSON.stringify(source)));
