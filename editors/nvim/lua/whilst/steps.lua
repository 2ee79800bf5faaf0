-- Links the steps of a text proof with the lines of its source, in both directions.
local M = {}

---@param text string a line of the proof
---@return integer? line the source line, if the text is a step's heading
local function source_line(text)
  return tonumber(text:match('^%s*%d+%. .*, line (%d+)'))
end

---@param source integer
---@param line integer
local function go_to_source(source, line)
  local window = vim.fn.bufwinid(source)
  if window == -1 then
    vim.cmd('leftabove vertical sbuffer ' .. source)
  else
    vim.api.nvim_set_current_win(window)
  end
  vim.cmd(('normal! %dG^zv'):format(math.min(line, vim.api.nvim_buf_line_count(source))))
end

---From the step under the cursor, in the current window, to the line that caused it.
---@param source integer
function M.jump(source)
  for number = vim.fn.line('.'), 1, -1 do
    local text = vim.fn.getline(number)
    local line = source_line(text)
    if line then
      return go_to_source(source, line)
    elseif text:find('^%S') then -- the title of a section
      break
    end
  end
  vim.notify('whilst: put the cursor on a step to jump to its source')
end

---Shows the first step of that source line, or else of the nearest line above it.
---@param proof integer
---@param line integer
function M.follow(proof, line)
  local nearest, target = 0, nil
  for number, text in ipairs(vim.api.nvim_buf_get_lines(proof, 0, -1, true)) do
    local candidate = source_line(text)
    if candidate and candidate > nearest and candidate <= line then
      nearest, target = candidate, number
    end
  end
  for _, window in ipairs(target and vim.fn.win_findbuf(proof) or {}) do
    vim.api.nvim_win_call(window, function()
      vim.cmd(('keepjumps normal! %dGzz'):format(target))
    end)
  end
end

return M
