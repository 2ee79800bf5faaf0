-- :WhilstRun
local client = require('whilst.client')
local scratch = require('whilst.scratch')

local M = {}

---Runs the current buffer's program. A trace is long, so it gets a split instead of a message.
---@param inputs string[] each NAME=VALUE
---@param trace boolean
function M.run(inputs, trace)
  local params = { inputs = inputs, trace = trace }
  client.request(vim.api.nvim_get_current_buf(), 'whilst/run', params, function(problem, result)
    if problem then
      vim.notify('whilst: ' .. problem, vim.log.levels.ERROR)
    elseif trace then
      scratch.fill(scratch.open('whilst://trace'), scratch.lines_of(result.text))
    else
      local level = result.outcome == 'ended' and vim.log.levels.INFO or vim.log.levels.WARN
      vim.notify(vim.trim(result.text), level)
    end
  end)
end

return M
