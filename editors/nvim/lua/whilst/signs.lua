-- A sign beside each assertion and loop.
local options = require('whilst.options')

local M = {}

local namespace = vim.api.nvim_create_namespace('whilst.signs')

---@type table<whilst.Mark, string>
local GROUPS = {
  proved = 'WhilstProved',
  failed = 'WhilstFailed',
  undecided = 'WhilstUndecided',
  pending = 'WhilstPending',
}

-- Below that of diagnostics, so a warning on a proved line is not hidden.
local PRIORITY = 8

---@param buffer integer
function M.clear(buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
end

---@param buffer integer
---@param marks table<whilst.Mark, integer[]> lines, counted from 0
function M.show(buffer, marks)
  M.clear(buffer)
  local count = vim.api.nvim_buf_line_count(buffer)
  for mark, symbol in pairs(options.current.signs or {}) do
    local sign = { sign_text = symbol, sign_hl_group = GROUPS[mark], priority = PRIORITY }
    for _, line in ipairs(marks[mark] or {}) do
      if line < count then
        vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, sign)
      end
    end
  end
end

---Keeps the signs where the edits have moved them, so the sign column does not come and go.
---@param buffer integer
function M.make_pending(buffer)
  local lines = vim.tbl_map(function(extmark)
    return extmark[2]
  end, vim.api.nvim_buf_get_extmarks(buffer, namespace, 0, -1, {}))
  M.show(buffer, { pending = lines })
end

return M
