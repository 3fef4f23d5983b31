-- Edits sum.gram through Neovim's own client. Neovim only quits with 0 if this reaches its end.
local buffer = vim.api.nvim_get_current_buf()

local function wait_for(what, holds)
  assert(vim.wait(120000, holds, 20), "no " .. what .. " came: " .. vim.inspect(vim.diagnostic.get(buffer)))
end

local function diagnostic_with(words)
  local found
  wait_for("diagnostic with " .. words, function()
    found = vim.diagnostic.get(buffer)[1]
    return found and found.message:find(words, 1, true) ~= nil
  end)
  return found
end

local function type_rule(line)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, { 'import "tokens.gram";', line })
end

local function ask(method, more)
  local parameters = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(buffer, "textDocument/" .. method, parameters, 120000)))
  return assert(answer.result, vim.inspect(answer))
end

type_rule('pub rule sum = sum "+" sum | Number;')
diagnostic_with("•")

local line = 'pub rule sum=/* 😀 */ Numbr  "+"  Number ;'
type_rule(line)
local typo = diagnostic_with("did you mean")
assert(line:sub(typo.col + 1, typo.end_col) == "Numbr")

vim.api.nvim_win_set_cursor(0, { 2, typo.col })
local here = { line = 1, character = 0 }
local fixes = ask("codeAction", { range = { start = here, ["end"] = here }, context = { diagnostics = {} } })
vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
wait_for("end of the diagnostics", function() return #vim.diagnostic.get(buffer) == 0 end)

vim.api.nvim_win_set_cursor(0, { 2, typo.col })
assert(ask("definition")[1].uri:find("tokens.gram$"))
assert(ask("hover").contents.value:find("token Number"))
vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "Count" }), "utf-16")
vim.lsp.util.apply_text_edits(ask("formatting"), buffer, "utf-16")
vim.cmd("silent wqall")
