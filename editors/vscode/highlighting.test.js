// Runs the TextMate grammar in the engine that VS Code uses.
const assert = require("node:assert");
const fs = require("node:fs");
const test = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

test("each part of a grammar gets its scope", async () => {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const onigLib = { createOnigScanner: oniguruma.createOnigScanner, createOnigString: oniguruma.createOnigString };
  const registry = new textmate.Registry({ onigLib, loadGrammar: async () => require("./gram.tmLanguage.json") });
  const grammar = await registry.loadGrammar("source.gram");
  const line = `#[tree] pub rule sum -> &'a u8 { /* a /* b */ nested */ all:list<r#""quoted"#, "\\"//"> Name => '"' } // end`;
  const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
  const scopes = {
    tree: "entity.other.attribute-name",
    rule: "keyword.other",
    sum: "entity.name.function",
    "'a": "storage.modifier.lifetime",
    nested: "comment.block",
    all: "variable.parameter",
    list: "support.function",
    quoted: "string.regexp",
    '//"': "string.quoted.double",
    Name: "entity.name.type",
    end: "comment.line.double-slash",
  };
  for (const [text, scope] of Object.entries(scopes)) {
    const token = tokens.find((token) => token.endIndex > line.indexOf(text));
    assert.equal(token.scopes.at(-1), `${scope}.gram`, text);
  }
});
