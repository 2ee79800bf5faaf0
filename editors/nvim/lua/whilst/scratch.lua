-- Read-only buffers in a split, which vanish with their window.
local options = require('whilst.options')

local M = {}

---Opens a split beside the current window, and leaves the cursor where it is.
---@param name string
---@return integer buffer
function M.open(name)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_get_name(buffer) == name then
      vim.api.nvim_buf_delete(buffer, { force = true })
    end
  end
  local origin = vim.api.nvim_get_current_win()
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(buffer, name)
  vim.cmd(options.current.split)
  vim.api.nvim_win_set_buf(0, buffer)
  vim.cmd([[
    setlocal bufhidden=wipe nomodifiable undolevels=-1
    setlocal nonumber norelativenumber nospell nolist signcolumn=no
    setlocal cursorline wrap linebreak breakindent breakindentopt=shift:2
  ]])
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = buffer, nowait = true })
  vim.api.nvim_set_current_win(origin)
  return buffer
end

---Replaces the text, and keeps each window's place in it.
---@param buffer integer
---@param lines string[]
function M.fill(buffer, lines)
  local places = {}
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    places[window] = vim.api.nvim_win_call(window, vim.fn.winsaveview)
  end
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].modifiable = false
  for window, place in pairs(places) do
    vim.api.nvim_win_call(window, function()
      vim.fn.winrestview(place)
    end)
  end
end

---@param text string
---@return string[]
function M.lines_of(text)
  return vim.split(text:gsub('\n$', ''), '\n', { plain = true })
end

return M
