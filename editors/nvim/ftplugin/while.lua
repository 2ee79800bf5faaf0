if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.cmd([[
  setlocal commentstring=//\ %s comments=s1:/*,mb:*,ex:*/,://
  setlocal formatoptions-=t formatoptions+=croql iskeyword+=39
  setlocal expandtab shiftwidth=2 softtabstop=2
]])
vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions< iskeyword<'
  .. ' expandtab< shiftwidth< softtabstop< | unlet! b:whilst_name'

require('whilst.client').attach(vim.api.nvim_get_current_buf())
