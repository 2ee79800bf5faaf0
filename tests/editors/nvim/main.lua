-- Runs the scenario that $SCENARIO names, or lists them all.
local scenarios = require('scenarios')

local passed, problem = xpcall(function()
  if not vim.env.SCENARIO then
    return io.stdout:write(vim.json.encode(vim.tbl_keys(scenarios)))
  end
  scenarios[vim.env.SCENARIO]()
  -- An error in a callback only leaves a message.
  local messages = vim.fn.execute('messages')
  assert(not messages:find('Error') and not messages:find('E%d+:'), messages)
end, debug.traceback)

io.stderr:write(problem and not passed and problem or '')
vim.cmd(passed and 'qall!' or 'cquit 1')
