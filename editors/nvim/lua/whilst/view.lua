-- The proof or the rewrite system in a split that follows the edits of its source.
local client = require('whilst.client')
local scratch = require('whilst.scratch')
local status = require('whilst.status')
local steps = require('whilst.steps')

local M = {}

---@alias whilst.ViewKind 'proof'|'lctrs'

---@class whilst.View
---@field source integer
---@field buffer integer
---@field kind whilst.ViewKind
---@field params { format: string, guarded?: boolean }
---@field lines string[] the last text that the server gave
---@field asked? string the key of the status for which the text was last requested
---@field busy? integer the client that owes an answer
---@field fresh? boolean

local namespace = vim.api.nvim_create_namespace('whilst.view')

-- Most updates are over sooner, and so never blink.
local DIMMING_DELAY_MS = 300

local FILETYPES = { text = 'whilstproof', latex = 'tex', ari = 'lisp', ['ari-its'] = 'lisp' }

---@param view whilst.View
local function dim(view)
  if view.fresh or not vim.api.nvim_buf_is_valid(view.buffer) then
    return
  end
  local count = vim.api.nvim_buf_line_count(view.buffer)
  local whole = { id = 1, end_row = count, hl_group = 'WhilstOutdated' }
  vim.api.nvim_buf_set_extmark(view.buffer, namespace, 0, 0, whole)
end

---@param view whilst.View
---@param problem string? why the text is not about the source as it is now
local function show(view, problem)
  local lines, statusline = view.lines, ''
  if problem then
    -- The notice takes the place of the first line, so that the others do not jump.
    local standing = #lines > 0 and 'Out of date: ' or 'Nothing to show: '
    local notice = standing .. problem:gsub('\n', ' ')
    lines = vim.list_extend({ notice }, lines, 2)
    statusline = '%#DiagnosticWarn#' .. notice:gsub('%%', '%%%%') .. '%<'
  end
  scratch.fill(view.buffer, lines)
  for _, window in ipairs(vim.fn.win_findbuf(view.buffer)) do
    vim.fn.setwinvar(window, '&statusline', statusline)
  end
  vim.api.nvim_buf_clear_namespace(view.buffer, namespace, 0, -1)
  view.fresh = not problem
  dim(view)
end

---A text depends on the source, and through the settings on the verdict.
---@param source integer
---@return string? key nil until the verdict is known
local function key_of(source)
  local now = status.get(source)
  return now and now.verdict and now.version .. now.verdict
end

---One request at a time, and none before the verdict, which must not wait for renderings.
---@param view whilst.View
local function update(view)
  local key = key_of(view.source)
  if not vim.api.nvim_buf_is_valid(view.buffer) or (key and key == view.asked) then
    return
  end
  view.asked = nil
  local server = client.get()
  if not server or not status.is_watched(view.source) then
    return show(view, 'the server is not checking the program')
  end
  if view.fresh then
    view.fresh = false
    vim.defer_fn(function()
      dim(view)
    end, DIMMING_DELAY_MS)
  end
  if not key or view.busy == server.id then
    return
  end

  view.asked, view.busy = key, server.id
  client.request(view.source, 'whilst/' .. view.kind, view.params, function(problem, result)
    view.busy = nil
    if view.asked ~= key then
      update(view)
    elseif vim.api.nvim_buf_is_valid(view.buffer) then
      view.lines = result and scratch.lines_of(result.text) or view.lines
      show(view, problem)
    end
  end)
end

---@param view whilst.View
---@param group integer
local function link_steps(view, group)
  vim.keymap.set('n', '<CR>', function()
    steps.jump(view.source)
  end, { buffer = view.buffer, desc = 'Jump to the source of this step' })

  local last_line = vim.fn.line('.')
  vim.api.nvim_create_autocmd({ 'CursorMoved', 'CursorMovedI' }, {
    group = group,
    buffer = view.source,
    callback = function()
      if vim.fn.line('.') ~= last_line then
        last_line = vim.fn.line('.')
        steps.follow(view.buffer, last_line)
      end
    end,
  })
end

---@param source integer 0 for the current buffer
---@param kind whilst.ViewKind
---@param params { format: string, guarded?: boolean }
function M.open(source, kind, params)
  source = source == 0 and vim.api.nvim_get_current_buf() or source
  if vim.bo[source].filetype ~= 'while' then
    return vim.notify('whilst: this buffer holds no while program', vim.log.levels.ERROR)
  end
  local file = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(source), ':t')
  local buffer = scratch.open(('whilst://%s/%d/%s'):format(kind, source, file))
  vim.bo[buffer].filetype = FILETYPES[params.format] or params.format
  ---@type whilst.View
  local view = { source = source, buffer = buffer, kind = kind, params = params, lines = {} }

  local group = vim.api.nvim_create_augroup('whilst.view.' .. buffer, {})
  vim.api.nvim_create_autocmd('User', {
    group = group,
    pattern = 'WhilstStatus',
    callback = function()
      update(view)
    end,
  })
  vim.api.nvim_create_autocmd('BufWipeout', {
    group = group,
    buffer = buffer,
    callback = function()
      vim.api.nvim_del_augroup_by_id(group)
    end,
  })
  if kind == 'proof' and params.format == 'text' then
    link_steps(view, group)
  end
  update(view)
end

return M
