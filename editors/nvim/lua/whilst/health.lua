-- :checkhealth whilst
local client = require('whilst.client')
local compat = require('whilst.compat')

local M = {}

local report = compat.report_health

---@param program string
local function check_program(program)
  if vim.fn.executable(program) == 0 then
    return report('error', 'cannot find the program ' .. program, { client.INSTALLATION_ADVICE })
  end
  local path = vim.fn.exepath(program)
  local version = vim.trim(vim.fn.system({ path, '--version' }))
  report(vim.v.shell_error == 0 and 'ok' or 'error', ('%s: %s'):format(path, version))

  -- The step from x > y to x * x > y * y is not linear, so it takes more than the quick prover.
  local sample = '@ x > y && y >= 0; @ x * x > y * y;'
  local output = vim.fn.system({ path, 'check', '--timeout=20000', '-' }, sample)
  if vim.v.shell_error == 0 then
    report('ok', 'it verifies a sample program')
  else
    report('error', 'it does not verify a sample program:\n' .. output)
  end
end

function M.check()
  report('start', 'whilst')
  local cmd = compat.resolve(client.config()).cmd
  if type(cmd) == 'table' then
    check_program(cmd[1])
  end
  local running = client.get()
  if running then
    local count = #vim.tbl_keys(running.attached_buffers)
    report('ok', ('the server is running, for %d buffer%s'):format(count, count == 1 and '' or 's'))
  else
    report('info', 'the server is not running; it starts with the first .while file')
  end
end

return M
