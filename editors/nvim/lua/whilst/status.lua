-- What the server last said of each buffer. It is dropped at the first edit, so nothing that is
-- shown from here is ever about an older text.
local options = require('whilst.options')
local signs = require('whilst.signs')

local M = {}

---@class whilst.Status the notification whilst/status
---@field uri string
---@field version integer
---@field verdict? 'verified'|'refuted'|'malformed'|'unknown' missing while the check runs
---@field summary string
---@field marks table<whilst.Mark, integer[]> lines, counted from 0

---@type table<integer, { uri: string, status?: whilst.Status }>
local watched = {}

local function announce()
  vim.api.nvim_exec_autocmds('User', { pattern = 'WhilstStatus', modeline = false })
  vim.cmd('redrawstatus!')
end

---@param buffer integer
---@return boolean
function M.is_watched(buffer)
  return watched[buffer] ~= nil
end

---@param buffer integer
---@return whilst.Status?
function M.get(buffer)
  return watched[buffer] and watched[buffer].status
end

---@param buffer integer
function M.watch(buffer)
  if watched[buffer] then
    return
  end
  local entry = { uri = vim.uri_from_bufnr(buffer) }
  watched[buffer] = entry

  local function on_edit()
    if watched[buffer] ~= entry then
      return true -- detaches
    end
    entry.status = nil
    vim.schedule(function()
      if watched[buffer] == entry and not entry.status then
        signs.make_pending(buffer)
        announce()
      end
    end)
  end
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = on_edit,
    on_reload = on_edit,
    on_detach = function()
      watched[buffer] = nil
      signs.clear(buffer)
      vim.schedule(announce)
    end,
  })
end

---@param status whilst.Status
function M.receive(status)
  for buffer, entry in pairs(watched) do
    if entry.uri == status.uri and status.version == vim.lsp.util.buf_versions[buffer] then
      entry.status = status
      signs.show(buffer, status.marks)
      return announce()
    end
  end
end

---For when the server ends.
function M.forget_all()
  for buffer in pairs(watched) do
    watched[buffer] = nil
    signs.clear(buffer)
  end
  announce()
end

---@type table<string, whilst.Mark>
local MARK_OF_VERDICT =
  { verified = 'proved', refuted = 'failed', malformed = 'failed', unknown = 'undecided' }

---@param buffer integer
---@return string
function M.summary(buffer)
  if not watched[buffer] then
    return ''
  end
  local status = M.get(buffer)
  local mark = status and MARK_OF_VERDICT[status.verdict]
  local words = mark and status.summary or 'checking'
  local symbols = options.current.signs
  return symbols and symbols[mark or 'pending'] .. ' ' .. words or words
end

return M
