-- One language server for all buffers.
local compat = require('whilst.compat')
local options = require('whilst.options')
local status = require('whilst.status')

local M = {}

M.INSTALLATION_ADVICE = 'Build it from the whilst source by "scripts/run --version" and'
  .. ' "sudo cmake --install build", or name it by setup{ cmd = { PATH, "lsp" } }.'

---@type integer? the server's client, from its start until it ends or is told to
local client_id
local warned = false
local last_crash = -math.huge

-- A server that crashes again within this time is not started once more.
local CRASH_LOOP_SECONDS = 180
local SIGTERM = 15

---@param code integer
---@param signal integer
---@param id integer
local function on_exit(code, signal, id)
  if id ~= client_id then
    return
  end
  client_id = nil
  status.forget_all()
  local crashed = code ~= 0 or (signal ~= 0 and signal ~= SIGTERM)
  if crashed and os.time() - last_crash > CRASH_LOOP_SECONDS and vim.v.exiting == vim.NIL then
    last_crash = os.time()
    M.restart()
  end
end

---@param kind whilst.ViewKind
---@return fun(command: { arguments: string[] })
local function view_opener(kind)
  return function(command)
    require('whilst.view').open(vim.uri_to_bufnr(command.arguments[1]), kind, { format = 'text' })
  end
end

---@return table config for vim.lsp
function M.config()
  local settings = options.current.settings
  return {
    name = 'whilst',
    cmd = options.current.cmd,
    filetypes = { 'while' },
    init_options = vim.tbl_extend('force', settings, { status = true }),
    settings = { whilst = settings },
    flags = { debounce_text_changes = 0 },
    reuse_client = function(client)
      return client.id == client_id
    end,
    commands = {
      ['whilst.showProof'] = view_opener('proof'),
      ['whilst.showRewriteSystem'] = view_opener('lctrs'),
    },
    handlers = {
      ['whilst/status'] = function(_, news, context)
        if context.client_id == client_id then
          status.receive(news)
        end
      end,
    },
    on_exit = vim.schedule_wrap(on_exit),
  }
end

---@return table? client
function M.get()
  return client_id and vim.lsp.get_client_by_id(client_id)
end

local function start()
  local config = compat.resolve(M.config())
  if type(config.cmd) ~= 'table' or vim.fn.executable(config.cmd[1]) == 1 then
    client_id = compat.start(config)
  elseif not warned then
    warned = true
    local problem = ('whilst: cannot find the program %s. '):format(config.cmd[1])
    vim.notify(problem .. M.INSTALLATION_ADVICE, vim.log.levels.WARN)
  end
end

-- The protocol knows a buffer by its name, so one without a name waits for it. A renamed one needs
-- a new server, since Neovim does not always tell the running one.
vim.api.nvim_create_autocmd({ 'BufFilePost', 'BufWritePost' }, {
  group = vim.api.nvim_create_augroup('whilst.client', {}),
  callback = function(event)
    local known = vim.b[event.buf].whilst_name
    if known and known ~= vim.api.nvim_buf_get_name(event.buf) then
      M.restart()
    end
  end,
})

---Has the buffer checked from now on, and starts the server if need be.
---@param buffer integer
function M.attach(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  vim.b[buffer].whilst_name = name
  if name == '' or vim.bo[buffer].buftype ~= '' then
    return
  end
  if not client_id then
    start()
  end
  if client_id then
    status.watch(buffer)
    vim.lsp.buf_attach_client(buffer, client_id)
    if options.current.inlay_hints then
      compat.enable_inlay_hints(buffer)
    end
  end
end

---Stops the server, and starts a new one if a program is open.
function M.restart()
  local client = M.get()
  client_id, warned = nil, false
  status.forget_all()
  if client then
    compat.call(client, 'stop')
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == 'while' then
      M.attach(buffer)
    end
  end
end

---Sends a request about a buffer. The callback gets either a problem in words or the result.
---@param buffer integer
---@param method string
---@param params table
---@param callback fun(problem: string?, result: table?)
function M.request(buffer, method, params, callback)
  local client = M.get()
  if not client or not status.is_watched(buffer) then
    return callback('the server is not checking this buffer; see :checkhealth whilst')
  end
  params = vim.tbl_extend('force', params, { textDocument = { uri = vim.uri_from_bufnr(buffer) } })
  compat.call(client, 'request', method, params, function(err, result)
    callback(err and err.message, result)
  end, buffer)
end

return M
