-- Read by vim.lsp.config, from Neovim 0.11 on. The plugin starts the server, so there is no need
-- for vim.lsp.enable().
return require('whilst.client').config()
