-- Run in Neovim on a script with one error, which b.pmat imports. Prints what the server showed, as JSON.
---@type table<string, any>
local seen = {}

vim.wait(60000, function()
  return #vim.diagnostic.get(0) > 0
end)
seen.diagnostic = vim.diagnostic.get(0)[1].message

vim.api.nvim_win_set_cursor(0, { 2, 0 })
vim.cmd("normal K")
vim.wait(60000, function()
  return #vim.api.nvim_list_wins() > 1
end)
seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.fn.winbufnr(2), 0, -1, false), "\n")

vim.lsp.buf.rename("Plant")
vim.wait(60000, function()
  return vim.bo.modified
end)
seen.text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")
seen.importer = vim.fn.getbufline("b.pmat", 2)[1]

io.stdout:write(vim.fn.json_encode(seen))
