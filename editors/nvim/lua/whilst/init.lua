-- The plugin's public functions. It works without a call to either.
local M = {}

---Sets options, and applies them to a server that is running already.
---@param options? whilst.Options
function M.setup(options)
  require('whilst.options').set(options or {})
  require('whilst.client').restart()
end

---The verdict for a status line, or '' for a buffer that is not checked.
---@param buffer? integer the current one by default
---@return string
function M.statusline(buffer)
  buffer = (buffer or 0) == 0 and vim.api.nvim_get_current_buf() or buffer
  return require('whilst.status').summary(buffer)
end

return M
