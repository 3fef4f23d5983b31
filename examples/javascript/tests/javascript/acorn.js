// Compares the command with acorn: node acorn.js COMMAND SCRATCH_FOLDER (cases | test262 | libraries | mutants)
//
// NODE_PATH leads to the npm packages. Each difference is printed, and makes the exit code 1.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const acorn = require("acorn");

const [command, scratch, check] = process.argv.slice(2);
const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");
const packaged = (...parts) => path.join(process.env.NODE_PATH, ...parts);
const options = (source) => ({ ecmaVersion: 2024, sourceType: source.isModule ? "module" : "script" });

// The early errors that the example leaves out.
const LEFT_OUT = /has already been declared|^Duplicate export|^Export .* is not defined|must be declared in an enclosing/;

class WithoutScopes extends acorn.Parser {
  raise(at, message) {
    if (!LEFT_OUT.test(message)) super.raise(at, message);
  }
  raiseRecoverable(at, message) {
    this.raise(at, message);
  }
}

function attempt(parser, source) {
  try {
    return { tree: parser.parse(source.text, options(source)) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { error: error.message };
  }
}

const needsScopes = (source) => attempt(acorn.Parser, source).error && !attempt(WithoutScopes, source).error;

// The command's tree or first error for each source.
function run(sources) {
  fs.rmSync(scratch, { recursive: true, force: true });
  fs.mkdirSync(scratch, { recursive: true });
  const files = sources.map((source, at) => `${at}.${source.isModule ? "mjs" : "js"}`);
  files.forEach((file, at) => fs.writeFileSync(path.join(scratch, file), sources[at].text));
  const output = spawnSync(command, ["--json", ...files], { cwd: scratch, encoding: "utf8", maxBuffer: 2 ** 29 });
  if (output.status !== 0 && output.status !== 1) throw new Error(`the command failed: ${output.stderr.slice(-999)}`);
  const errors = new Map(output.stderr.split("\n").reverse().map((line) => [line.split(":")[0], line]));
  const trees = output.stdout.split("\n").values();
  return files.map((file) => (errors.has(file) ? { error: errors.get(file) } : { tree: JSON.parse(trees.next().value) }));
}

// acorn counts in UTF-16 units.
function byteOffsets(text) {
  const offsets = new Uint32Array(text.length + 1);
  let at = 0;
  for (const character of text) {
    offsets[at + character.length] = offsets[at] + Buffer.byteLength(character);
    at += character.length;
  }
  return offsets;
}

// The path to the first place where the trees differ, and the two values there.
function difference(ours, theirs, offsets) {
  if (typeof theirs === "bigint" || theirs instanceof RegExp) theirs = null;
  if (!ours || !theirs || typeof ours !== "object" || typeof theirs !== "object") {
    return ours === theirs ? null : `: ${JSON.stringify(ours)}, but acorn has ${theirs}`;
  }
  for (const key of new Set([...Object.keys(ours), ...Object.keys(theirs)])) {
    const found = difference(ours[key], key === "start" || key === "end" ? offsets[theirs[key]] : theirs[key], offsets);
    if (found) return `.${key}${found}`;
  }
  return null;
}

function compare(title, sources, { count = sources.length, valid } = {}) {
  if (sources.length !== count || count === 0) throw new Error(`${title}: found ${sources.length} texts`);
  let [accepted, differing] = [0, 0];
  run(sources).forEach((ours, at) => {
    const [source, theirs] = [sources[at], attempt(acorn.Parser, sources[at])];
    let fault = null;
    if (valid !== undefined && valid !== Boolean(theirs.tree)) fault = `acorn says ${theirs.error ?? "it is valid"}`;
    else if (ours.tree && theirs.tree) fault = difference(ours.tree, theirs.tree, byteOffsets(source.text));
    else if (ours.tree || theirs.tree) fault = ours.error ?? `only acorn says ${theirs.error}`;
    if (fault) console.log(`${JSON.stringify(source.text.slice(0, 400))}\n    ${fault}`);
    accepted += Boolean(theirs.tree);
    differing += Boolean(fault);
  });
  console.log(`${title}: ${count} texts, ${accepted} valid for acorn, ${differing} differ`);
  if (differing) process.exitCode = 1;
}

function cases(file) {
  const lines = read(__dirname, file).split("\n").filter((line) => line && !line.startsWith("# "));
  return lines.map((line) => ({
    text: line.replace(/^module: /, "").replaceAll("⏎", "\n"),
    isModule: line.startsWith("module: "),
  }));
}

function test262(kind) {
  const folder = packaged("test262-parser-tests", kind);
  return fs.readdirSync(folder).sort().map((name) => ({ text: read(folder, name), isModule: name.includes(".module.") }));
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
  console.log(`left out ${leftOut} texts whose only errors need scopes`);
  return [...found.values()];
}

const checks = {
  cases() {
    compare("valid.txt", cases("valid.txt"), { valid: true });
    compare("invalid.txt", cases("invalid.txt"), { valid: false });
  },
  test262() {
    compare("pass", test262("pass"), { count: 1981, valid: true });
    compare("pass-explicit", test262("pass-explicit"), { count: 1981, valid: true });
    // acorn accepts a name with U+2B81E, which is newer than the Unicode tables of our lexer.
    compare("fail", test262("fail").filter((source) => !source.text.includes("\u{2B81E}")), { count: 730 });
    compare("early, without those that need scopes", test262("early").filter((source) => !needsScopes(source)));
  },
  libraries() {
    LIBRARIES.forEach((file) => compare(file, [{ text: read(packaged(file)) }], { valid: true }));
  },
  mutants() {
    compare("one token changed", mutants(Number(process.env.MUTANTS ?? 5000), Number(process.env.SEED ?? 2024)));
  },
};

checks[check]();
