-- Does what a user would in Neovim, by the keys that docs/editors.md gives, and records what shows.
local function await(what, condition)
  assert(vim.wait(30000, condition, 10), "waited in vain for " .. what)
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), "mx", false)
end

local function errors()
  local found = {}
  for _, each in ipairs(vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })) do
    local text = vim.fn.getline(each.lnum + 1):sub(each.col + 1, each.end_col)
    table.insert(found, { line = each.lnum + 1, text = text, message = each.message })
  end
  return found
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n")
    end
  end
end

local tasks = {}

function tasks.mend()
  await("the server", function() return vim.bo.tagfunc ~= "" end)
  press(vim.env.HOVER_LINE .. "G^K")
  await("the hover", floating_text)
  local seen = { hover = floating_text() }

  press(vim.env.SLIP_LINE .. "G0C" .. vim.env.SLIP .. "<Esc>")
  await("the error", function() return #errors() > 0 end)
  seen.errors = errors()

  vim.ui.select = function(actions, options, choose)
    for _, action in ipairs(actions) do
      if options.format_item(action):match("^Mend") then
        return choose(action)
      end
    end
  end
  press("gra")
  await("the mend", function() return #errors() == 0 end)
  seen.saved = vim.bo.modified
  vim.cmd("write")
  return seen
end

function tasks.follow()
  await("the server", function() return vim.bo.tagfunc ~= "" end)
  press("2GfI<C-]>")
  local seen = { file = vim.fn.expand("%:t"), line = vim.fn.line(".") }
  press("0fIrJ<C-^>")
  await("the error", function() return #errors() > 0 end)
  seen.errors = errors()
  return seen
end

function tasks.errors()
  await("an error", function() return #errors() > 0 end)
  return errors()
end

function tasks.colours()
  local lines = {}
  for number, line in ipairs(vim.fn.getline(1, "$")) do
    lines[number] = {}
    for character = 1, vim.fn.strchars(line) do
      local id = vim.fn.synID(number, vim.fn.byteidx(line, character - 1) + 1, true)
      lines[number][character] = vim.fn.synIDattr(id, "name")
    end
  end
  return lines
end

local done, seen = pcall(tasks[vim.env.TASK])
if done and vim.v.errmsg == "" then
  vim.fn.writefile({ vim.fn.json_encode(seen) }, vim.env.SEEN)
  vim.cmd("quitall!")
else
  io.stderr:write(vim.inspect(seen), vim.v.errmsg)
  vim.cmd("cquit")
end
