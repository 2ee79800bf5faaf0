if vim.g.loaded_whilst then
  return
end
vim.g.loaded_whilst = true

for group, target in pairs({
  WhilstProved = vim.fn.hlexists('DiagnosticOk') == 1 and 'DiagnosticOk' or 'MoreMsg',
  WhilstFailed = 'DiagnosticError',
  WhilstUndecided = 'DiagnosticWarn',
  WhilstPending = 'Comment',
  WhilstOutdated = 'Comment',
}) do
  vim.cmd(('highlight default link %s %s'):format(group, target))
end

---@param words string[]
---@return fun(lead: string): string[]
local function completion(words)
  return function(lead)
    return vim.tbl_filter(function(word)
      return vim.startswith(word, lead)
    end, words)
  end
end

---@param command { args: string }
---@return string
local function format_of(command)
  return command.args == '' and 'text' or command.args
end

local define = vim.api.nvim_create_user_command

define('WhilstProof', function(command)
  require('whilst.view').open(0, 'proof', { format = format_of(command) })
end, {
  desc = 'Show the RI proof in a live split',
  nargs = '?',
  complete = completion({ 'text', 'markdown', 'latex', 'html', 'json' }),
})

define('WhilstRewriteSystem', function(command)
  require('whilst.view').open(0, 'lctrs', { format = format_of(command), guarded = command.bang })
end, {
  desc = 'Show the rewrite system in a live split; with ! the guarded one',
  nargs = '?',
  bang = true,
  complete = completion({ 'text', 'ari', 'ari-its', 'cora', 'ctrl', 'dot' }),
})

define('WhilstRun', function(command)
  require('whilst.run').run(vim.split(command.args, '%s+', { trimempty = true }), command.bang)
end, { desc = 'Run the program on NAME=VALUE inputs; with ! trace it', nargs = '*', bang = true })

define('WhilstRestart', function()
  require('whilst.client').restart()
end, { desc = 'Restart the language server' })
