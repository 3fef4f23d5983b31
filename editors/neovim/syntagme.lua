-- Starts `syntagme lsp` for `.gram` files. Copy this file to ~/.config/nvim/plugin/.
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.gram", command = "setlocal filetype=gram" })

local client
vim.api.nvim_create_autocmd("FileType", {
  pattern = "gram",
  callback = function(event)
    vim.bo[event.buf].commentstring = "// %s"
    local server = { name = "syntagme", cmd = { "syntagme", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(server)
    else -- Neovim 0.7
      client = client or vim.lsp.start_client(server)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
