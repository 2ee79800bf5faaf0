-- What the scenarios do and see. Each has its own Neovim, in a folder with forgetful.while.
local M = { notifications = {} }

vim.notify = function(message)
  table.insert(M.notifications, message)
end

function M.equal(actual, expected)
  local message = ('expected %s, got %s'):format(vim.inspect(expected), vim.inspect(actual))
  assert(vim.deep_equal(actual, expected), message)
end

---Waits until the text that `read` gives holds `wanted`.
function M.sees(read, wanted)
  local found = vim.wait(60000, function()
    return read():find(wanted, 1, true) ~= nil
  end, 5)
  assert(found, ('waited for %q, got:\n%s'):format(wanted, read()))
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), '\n')
end

function M.notified(wanted)
  M.sees(function()
    return table.concat(M.notifications, '\n')
  end, wanted)
end

function M.verdict(wanted)
  M.sees(require('whilst').statusline, wanted)
end

function M.open(verdict)
  vim.cmd('edit forgetful.while')
  M.verdict(verdict or '1 error')
end

function M.set_line(number, text)
  vim.api.nvim_buf_set_lines(0, number - 1, number, true, { text })
end

function M.keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'xt', false)
end

---The signs from top to bottom, as in '4✓ 7✗'.
function M.signs()
  local namespace = vim.api.nvim_get_namespaces()['whilst.signs']
  local signs = {}
  for line = 1, vim.fn.line('$') do
    local range = { line - 1, 0 }
    if #vim.api.nvim_buf_get_extmarks(0, namespace, range, range, {}) > 0 then
      vim.cmd('redraw')
      table.insert(signs, line .. vim.fn.screenstring(line, 1))
    end
  end
  return table.concat(signs, ' ')
end

function M.code_action(title)
  local chosen = ''
  vim.ui.select = function(items, how, choose)
    for index, item in ipairs(items) do
      chosen = chosen .. how.format_item(item) .. '\n'
      if chosen:find(title, 1, true) then
        return choose(item, index)
      end
    end
  end
  vim.lsp.buf.code_action()
  M.sees(function()
    return chosen
  end, title)
end

---The window of the split whose name starts so.
function M.split(name)
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.startswith(vim.api.nvim_buf_get_name(vim.api.nvim_win_get_buf(window)), name) then
      return window
    end
  end
end

---Waits for a text in a split, and gives all that the split shows.
function M.shown(name, wanted)
  local function read()
    return M.split(name) and M.text(vim.api.nvim_win_get_buf(M.split(name))) or ''
  end
  M.sees(read, wanted)
  return read()
end

function M.server()
  return require('whilst.client').get()
end

---The server is this Neovim's only child.
function M.signal_server(name)
  assert(vim.loop.kill(vim.api.nvim_get_proc_children(vim.fn.getpid())[1], name))
end

return M
