local t = require('support')

local PROOF = 'whilst://proof'
local MENDED_LOOP = 'while @ i <= n && step = 3 (i < n) {'

local S = {}

local function open_verified()
  t.open()
  t.set_line(4, MENDED_LOOP)
  t.verdict('totally correct')
end

S['a wrong program is mended by a quick fix, and its proof follows the edits'] = function()
  t.open()
  local errors = vim.diagnostic.get(0)
  t.equal({ #errors, errors[1].lnum, errors[1].col }, { 1, 6, 11 })
  assert(errors[1].message:find('step = 0', 1, true), errors[1].message)

  vim.api.nvim_win_set_cursor(0, { 7, 11 })
  t.code_action('step = 3')
  t.verdict('✓ totally correct')
  t.equal(vim.fn.getline(4), MENDED_LOOP)
  t.equal(vim.diagnostic.get(0), {})

  t.code_action('Show RI proof')
  assert(not t.shown(PROOF, 'Expansion'):find('UNPROVED'))
  t.set_line(5, '  i := i + 2;')
  assert(t.shown(PROOF, 'i + 2'):find('UNPROVED'))
end

S['a line mended by hand clears its error, and the code action gives the RI sequence'] = function()
  t.open()
  t.equal(#vim.diagnostic.get(0), 1)
  t.keys('7Gf&hC;<Esc>')
  t.verdict('totally correct')
  t.equal(vim.diagnostic.get(0), {})
  t.code_action('Show RI proof')
  local proof = t.shown(PROOF, 'Deletion')
  assert(proof:find('1%. Generalization.*Expansion.*Simplification.*E = {}'), proof)
end

S['signs and the status line never show a stale success'] = function()
  t.open()
  vim.diagnostic.hide()
  t.equal(t.signs(), '4✓ 7✗')
  t.set_line(4, MENDED_LOOP)
  t.verdict('totally correct')
  t.equal(t.signs(), '4✓ 7✓')

  t.signal_server('sigstop')
  t.keys('ggO// a comment<Esc>')
  t.equal(require('whilst').statusline(), '· checking')
  t.sees(t.signs, '5· 8·')
  -- The answer to this edit is overtaken by the next one.
  t.set_line(6, '  i := i +;')
  local seen = {}
  vim.api.nvim_create_autocmd('User', {
    pattern = 'WhilstStatus',
    callback = function()
      table.insert(seen, require('whilst').statusline())
    end,
  })
  t.signal_server('sigcont')
  t.verdict('not checked')
  assert(not table.concat(seen):find('correct'), vim.inspect(seen))
  t.equal(t.signs(), '')
end

S['a server that dies comes back once by itself, and then by :WhilstRestart'] = function()
  open_verified()
  vim.cmd('WhilstProof')
  local first = t.server().id
  t.signal_server('sigkill')
  t.sees(function()
    return tostring(t.server() and t.server().id > first)
  end, 'true')
  t.set_line(3, 'i := 0 * n;')
  t.shown(PROOF, '0 * n')

  t.signal_server('sigkill')
  t.shown(PROOF, 'Out of date: the server')
  t.equal({ require('whilst').statusline(), t.signs() }, { '', '' })
  vim.cmd('WhilstRestart')
  t.verdict('totally correct')
  t.set_line(3, 'i := 0 + 0;')
  assert(not t.shown(PROOF, '0 + 0'):find('Out of date'))
end

S['Enter on a step jumps to its source, and the proof follows the cursor'] = function()
  open_verified()
  local source = vim.api.nvim_get_current_win()
  vim.cmd('WhilstProof')
  t.shown(PROOF, 'Expansion')
  vim.api.nvim_set_current_win(t.split(PROOF))
  t.keys('/Expansion<CR>j<CR>')
  t.equal({ vim.api.nvim_get_current_win(), vim.fn.line('.') }, { source, 4 })

  t.keys('5G')
  vim.cmd('doautocmd CursorMoved')
  vim.api.nvim_set_current_win(t.split(PROOF))
  assert(vim.fn.getline('.'):find(', line 5$'), vim.fn.getline('.'))
  t.keys('gg<CR>')
  t.notified('put the cursor on a step')
  t.keys('q')
  t.equal(vim.api.nvim_list_wins(), { source })
  t.set_line(3, 'i := 1;')
  t.verdict('error')
end

S['a typo leaves the last proof in its place, marked as out of date'] = function()
  open_verified()
  vim.cmd('WhilstProof')
  t.shown(PROOF, 'Expansion')
  vim.api.nvim_win_set_cursor(t.split(PROOF), { 40, 0 })
  t.set_line(3, 'i := ;')
  assert(t.shown(PROOF, 'Out of date: line 3 has an error'):find('Expansion'))
  assert(vim.fn.getwinvar(t.split(PROOF), '&statusline'):find('Out of date'))
  t.equal(vim.go.statusline, '')
  t.set_line(3, 'i := 0 * n;')
  assert(not t.shown(PROOF, '0 * n'):find('Out of date'))
  t.equal(vim.api.nvim_win_get_cursor(t.split(PROOF))[1], 40)
end

S['the proof and the rewrite system come in other formats'] = function()
  open_verified()
  vim.cmd('WhilstProof')
  vim.cmd('WhilstProof latex')
  t.shown(PROOF, '\\documentclass')
  t.equal(#vim.api.nvim_list_wins(), 2)
  vim.cmd('WhilstRewriteSystem ari')
  assert(not t.shown('whilst://lctrs', '(format LCTRS'):find('fail'))
  vim.cmd('WhilstRewriteSystem!')
  t.shown('whilst://lctrs', 'fail')
  vim.cmd('WhilstProof nonsense')
  t.shown(PROOF, 'Nothing to show')
  t.equal(vim.fn.getcompletion('WhilstRewriteSystem ar', 'cmdline'), { 'ari', 'ari-its' })
end

S[':WhilstRun runs and traces the program'] = function()
  t.open()
  vim.cmd('WhilstRun n=12 step=3')
  t.notified('i = 12')
  vim.cmd('WhilstRun! n=2 step=3')
  t.shown('whilst://trace', 'line 5: i := 2')
  vim.cmd('WhilstRun m=1')
  t.notified('whilst: ')
end

S['buffers share a server, through reloading, naming and renaming'] = function()
  t.open()
  local first = t.server().id
  vim.cmd('edit other.while')
  t.set_line(1, '@ x > 1; @ x > 0;')
  t.verdict('correct')
  t.equal(t.server().id, first)
  vim.cmd('write | edit')
  t.verdict('correct')
  vim.cmd('saveas renamed.while')
  t.set_line(1, '@ x > 1; @ x > 2;')
  t.verdict('1 error')
  vim.cmd('enew! | set filetype=while')
  t.set_line(1, '@ x > 3; @ x > 2;')
  vim.cmd('write named.while')
  t.verdict('correct')
  vim.cmd('bwipeout! | edit! forgetful.while')
  t.verdict('1 error')
end

S['setup() applies its options to a running server, and refuses wrong ones'] = function()
  open_verified()
  require('whilst').setup({ settings = { strict = true }, signs = { failed = 'X' } })
  t.verdict('X ')
  require('whilst').setup({ signs = false })
  t.verdict('totally correct')
  t.equal(t.signs(), '')
  local function refusal(options)
    return select(2, pcall(require('whilst').setup, options))
  end
  t.equal(refusal({ sings = {} }), 'whilst: there is no option sings')
  t.equal(refusal({ cmd = 'x' }), 'whilst: the option cmd must be a table')
end

S['a missing program is explained'] = function()
  require('whilst').setup({ cmd = { 'no-such-whilst', 'lsp' } })
  vim.cmd('edit forgetful.while')
  t.notified('cannot find the program no-such-whilst. Build it')
  vim.cmd('WhilstProof')
  t.shown(PROOF, 'Nothing to show')
  vim.cmd('checkhealth whilst')
  t.sees(t.text, 'ERROR')
end

S[':checkhealth and :help know the plugin'] = function()
  t.open()
  vim.cmd('checkhealth whilst')
  t.sees(t.text, 'it verifies a sample program')
  t.sees(t.text, 'running, for 1 buffer')
  vim.cmd('help whilst')
  t.equal(vim.fn.expand('%:t'), 'whilst.txt')

  local folder = vim.fn.expand('%:p:h')
  vim.fn.writefile(vim.fn.readfile(folder .. '/whilst.txt'), 'whilst.txt')
  vim.cmd('helptags .')
  t.equal(vim.fn.readfile(folder .. '/tags'), vim.fn.readfile('tags'))
  for name in pairs(vim.api.nvim_get_commands({})) do
    if vim.startswith(name, 'Whilst') then
      t.sees(t.text, '*:' .. name .. '*')
    end
  end
end

S['lsp/whilst.lua gives a configuration that starts the server'] = function()
  local config = dofile(vim.api.nvim_get_runtime_file('lsp/whilst.lua', false)[1])
  t.equal(config.filetypes, { 'while' })
  local client = vim.lsp.get_client_by_id(require('whilst.compat').start(config))
  t.sees(function()
    return tostring(client.initialized)
  end, 'true')
end

S['typing indents, and comments continue'] = function()
  local program = {
    '/* a { in',
    '   a comment */',
    'while @ x >= 0',
    '    && y >= 0 (x > 0) { // }',
    '  if (y > 0) {',
    '    y := 0;',
    '  } else {',
    '    skip',
    '  }',
    '}',
    '@ true;',
  }
  vim.cmd('edit new.while')
  vim.fn.setline(1, { program[1], program[2] })
  local typed = vim.tbl_map(vim.trim, { unpack(program, 3) })
  t.keys('Go' .. table.concat(typed, '<CR>') .. '<Esc>')
  t.equal(vim.fn.getline(1, '$'), program)
  t.keys('gg=G')
  t.equal(vim.fn.getline(3, '$'), { unpack(program, 3) })
  t.keys('Go// one<CR>two<Esc>')
  t.equal({ vim.fn.getline('.'), vim.bo.commentstring }, { '// two', '// %s' })
end

S['the syntax tells names from keywords'] = function()
  vim.cmd('edit new.while')
  local groups = {
    ['while'] = 'whileRepeat',
    ["while'"] = '',
    ['ifλ'] = '',
    ['x₀'] = '',
    ['42'] = 'whileNumber',
    ['@'] = 'whileAssertion',
    ['∀'] = 'whileKeyword',
    ['∧'] = 'whileOperator',
    ['mod'] = 'whileOperator',
    ['größe(x)'] = 'whileFunction',
    ['// if'] = 'whileComment',
    ['/* if */'] = 'whileComment',
  }
  for text, group in pairs(groups) do
    t.set_line(1, text)
    t.equal({ text, vim.fn.synIDattr(vim.fn.synID(1, 1, 0), 'name') }, { text, group })
  end
end

return S
