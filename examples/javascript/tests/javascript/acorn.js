// Compares our results with acorn's. Each difference is printed, and makes the exit code 1.
//
// The input has two lines for each text: one from sources.js, and then our tree or our error, as JSON.

const readline = require("node:readline");
const vm = require("node:vm");
const acorn = require("acorn");

// acorn takes this `/` for the start of a regular expression. Node's own parser must accept the text instead.
const WRONGLY_REJECTED = ["a\n of /b/g"];

const options = (source) => ({ ecmaVersion: 2024, sourceType: source.isModule ? "module" : "script" });

function attempt(parser, source) {
  try {
    return { tree: parser.parse(source.text, options(source)) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { error: error.message };
  }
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

function fault(source, ours, theirs) {
  if (source.isValid === !theirs.tree) return `acorn says ${theirs.error ?? "that it is valid"}`;
  if (typeof ours === "string") return theirs.tree && `only we say ${ours}`;
  if (WRONGLY_REJECTED.includes(source.text)) return void new vm.Script(source.text);
  return theirs.tree ? difference(ours, theirs.tree, byteOffsets(source.text)) : `only acorn says ${theirs.error}`;
}

async function compare() {
  let [source, count, valid, differing] = [null, 0, 0, 0];
  for await (const line of readline.createInterface({ input: process.stdin })) {
    if (!source) {
      source = JSON.parse(line);
      continue;
    }
    const theirs = attempt(acorn.Parser, source);
    const found = fault(source, JSON.parse(line), theirs);
    if (found) console.log(`${JSON.stringify(source.text.slice(0, 400))}\n    ${found}`);
    [source, count, valid, differing] = [null, count + 1, valid + Boolean(theirs.tree), differing + Boolean(found)];
  }
  console.log(`${count} texts, ${valid} valid for acorn, ${differing} differ`);
  process.exitCode = differing ? 1 : 0;
}

module.exports = { attempt, options };
if (require.main === module) compare();
