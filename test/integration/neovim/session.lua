-- Uses the server on the open file, and writes what it saw to seen.json.
local function ask(method, line, character, more)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  local answers = vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.tbl_extend("error", params, more or {}), 20000)
  return select(2, next(answers)).result
end

local function await_diagnostics(count)
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end), "no diagnostics came")
  return vim.diagnostic.get(0)
end

local ok, problem = pcall(function()
  local first = await_diagnostics(1)[1]
  local seen = { marked = vim.fn.getline(first.lnum + 1):sub(first.col + 1, first.end_col) }
  vim.cmd("%s/dubble/double/")
  await_diagnostics(0)
  seen.hover = ask("hover", 0, 23).contents.value
  vim.lsp.util.apply_workspace_edit(ask("rename", 0, 23, { newName = "twice" }), "utf-16")
  vim.cmd("wall")
  vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
end)
if not ok then io.stderr:write(tostring(problem)) end
vim.cmd(ok and "qall!" or "cquit")
