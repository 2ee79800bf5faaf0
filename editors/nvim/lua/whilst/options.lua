-- The options that setup() changes. doc/whilst.txt describes them.
local M = {}

---@alias whilst.Mark 'proved'|'failed'|'undecided'|'pending'

---@class whilst.Options
---@field cmd? string[]
---@field settings? { timeout?: integer, strict?: boolean, total?: boolean, hints?: table }
---@field signs? table<whilst.Mark, string>|false
---@field inlay_hints? boolean
---@field split? string

---@type whilst.Options
local defaults = {
  cmd = { 'whilst', 'lsp' },
  settings = { timeout = 2000, strict = false, total = false },
  signs = { proved = '✓', failed = '✗', undecided = '?', pending = '·' },
  inlay_hints = true,
  split = 'rightbelow vsplit',
}

---@type whilst.Options
M.current = defaults

---@param options whilst.Options
function M.set(options)
  for name, value in pairs(options) do
    if defaults[name] == nil then
      error(('whilst: there is no option %s'):format(name), 0)
    elseif type(value) ~= type(defaults[name]) and not (name == 'signs' and value == false) then
      error(('whilst: the option %s must be a %s'):format(name, type(defaults[name])), 0)
    end
  end
  M.current = vim.tbl_deep_extend('force', defaults, options)
  M.current.cmd = options.cmd or defaults.cmd
end

return M
