-- Every call that differs between Neovim 0.7 and the current API.
local M = {}

local has_0_11 = vim.fn.has('nvim-0.11') == 1

---Calls a method of a client. They take the client itself from 0.11 on.
---@param client table
---@param method string
function M.call(client, method, ...)
  if has_0_11 then
    return client[method](client, ...)
  end
  return client[method](...)
end

---Starts a new server, attached to no buffer.
---@param config table
---@return integer? client_id
function M.start(config)
  if has_0_11 then
    local how = { attach = false, reuse_client = config.reuse_client }
    return vim.lsp.start(vim.deepcopy(config), how)
  end
  return vim.lsp.start_client(config)
end

---From 0.11 on, the configuration is lsp/whilst.lua merged with the user's vim.lsp.config().
---@param config table
---@return table
function M.resolve(config)
  if not has_0_11 then
    return config
  end
  return vim.lsp.config[config.name]
end

---@param buffer integer
function M.enable_inlay_hints(buffer)
  if vim.fn.has('nvim-0.10') == 1 then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

---@param kind 'start'|'ok'|'info'|'warn'|'error'
function M.report_health(kind, ...)
  local health = vim.health or require('health')
  return (health[kind] or health['report_' .. kind])(...)
end

return M
