-- Indents by the braces that are open, and a continued command by two levels more.
local M = {}

---The text without comments, and whether a block comment is open at its end.
---@param text string
---@return string, boolean
local function without_comments(text)
  local parts, from = {}, 1
  while true do
    local start = text:find('/[/*]', from)
    parts[#parts + 1] = text:sub(from, (start or 0) - 1)
    if not start then
      return table.concat(parts), false
    end
    local block = text:sub(start + 1, start + 1) == '*'
    local _, stop = text:find(block and '*/' or '\n', start + 2, true)
    if not stop then
      return table.concat(parts), block
    end
    from = stop + 1
  end
end

---The value of 'indentexpr'.
---@param number integer
---@return integer columns -1 keeps the line as it is
function M.of_line(number)
  local code, in_comment = without_comments(table.concat(vim.fn.getline(1, number - 1), '\n'))
  if in_comment then
    return -1
  end
  local depth = select(2, code:gsub('{', '')) - select(2, code:gsub('}', ''))
  local first = vim.fn.getline(number):match('%S')
  local last = code:reverse():match('%S')
  if first == '}' then
    depth = depth - 1
  elseif first ~= '{' and last and not last:find('[;{}]') then
    depth = depth + 2
  end
  return math.max(depth, 0) * vim.fn.shiftwidth()
end

return M
