-- Starts `polymat lsp`, in Neovim 0.7 and later. Set vim.g.polymat_program if the program is not on the PATH.
local M = {}

---@type table<string, integer> the client for each root folder
local clients = {}

---@param _ table
---@param buffer integer
local function on_attach(_, buffer)
  vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  vim.bo[buffer].tagfunc = "v:lua.vim.lsp.tagfunc"
  vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = buffer })
  if vim.lsp.inlay_hint then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

---@param buffer integer
function M.attach(buffer)
  local root = vim.fn.getcwd()
  local config = {
    name = "polymat",
    cmd = { vim.g.polymat_program or "polymat", "lsp" },
    root_dir = root,
    on_attach = on_attach,
  }
  if vim.lsp.start then
    vim.lsp.start(config, { bufnr = buffer })
    return
  end
  if not (clients[root] and vim.lsp.get_client_by_id(clients[root])) then
    clients[root] = vim.lsp.start_client(config)
  end
  if clients[root] then
    vim.lsp.buf_attach_client(buffer, clients[root])
  end
end

return M
