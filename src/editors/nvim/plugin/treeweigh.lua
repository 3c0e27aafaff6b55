-- Starts `treeweigh lsp` for .deriv, .lam and .tex files, in Neovim 0.7 or later.
local group = vim.api.nvim_create_augroup("treeweigh", {})
local client_id

local function on_attach(_, buffer)
  if vim.lsp.inlay_hint then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  if vim.fn.has("nvim-0.11") == 1 then
    return
  end
  -- What later versions set up by themselves.
  vim.api.nvim_buf_call(buffer, function()
    if vim.bo.omnifunc == "" then
      vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    end
    vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"
    local keys = { K = "hover", gra = "code_action", grr = "references", gO = "document_symbol" }
    for key, request in pairs(keys) do
      if vim.fn.maparg(key, "n") == "" then
        vim.keymap.set("n", key, vim.lsp.buf[request], { buffer = buffer })
      end
    end
  end)
end

local function attach(event)
  local program = vim.fn.expand(vim.g.treeweigh_path or "treeweigh")
  -- A preview is no file, and the server knows LaTeX only by the name .tex.
  local is_latex = event.match == "tex" or event.match == "plaintex"
  if vim.bo[event.buf].buftype ~= "" or is_latex and not event.file:match("%.tex$") then
    return
  elseif vim.fn.executable(program) == 0 then
    local message = "cannot run " .. program .. "; set vim.g.treeweigh_path to the program"
    return vim.notify_once(message, vim.log.levels.WARN)
  end
  -- One server for all buffers, so that it sees the unsaved text of an import.
  local config = { name = "treeweigh", cmd = { program, "lsp" }, on_attach = on_attach }
  if vim.lsp.start then
    vim.lsp.start(config, { bufnr = event.buf, reuse_client = function(client)
      return client.name == config.name
    end })
  else
    client_id = vim.lsp.get_client_by_id(client_id or 0) and client_id or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(event.buf, client_id)
  end
end

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  group = group,
  pattern = { "*.deriv", "*.lam" },
  callback = function(event)
    vim.bo[event.buf].filetype = event.file:match("%a+$")
  end,
})
vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = { "deriv", "lam", "tex", "plaintex" },
  callback = attach,
})
