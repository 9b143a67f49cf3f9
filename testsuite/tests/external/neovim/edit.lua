-- Reads the verdict on `x`, edits the buffer without saving, and reads it again.
local patience = 120000

local function say(what, text)
  io.stdout:write(what, ": ", text, "\n")
end

local function session()
  local client = vim.lsp.start_client({ name = "thunkwise", cmd = { vim.env.THUNKWISE, "lsp" } })
  vim.lsp.buf_attach_client(0, client)
  assert(vim.wait(patience, function()
    local started = vim.lsp.get_client_by_id(client)
    return started and started.initialized
  end), "the server did not start")

  local function ask(method, parameters)
    parameters.textDocument = { uri = vim.uri_from_bufnr(0) }
    return assert(vim.lsp.buf_request_sync(0, method, parameters, patience))[client].result
  end
  local function hint()
    local range = { start = { line = 1, character = 0 }, ["end"] = { line = 2, character = 0 } }
    local only = ask("textDocument/inlayHint", { range = range })[1]
    assert(only.position.character == 16, "the hint is not after `x`")
    say("hint", only.label)
  end

  hint()
  vim.api.nvim_buf_set_text(0, 2, 11, 2, 12, { "(x + x)" })
  hint()
  local hover = ask("textDocument/hover", { position = { line = 1, character = 15 } })
  say("hover", hover.contents.value:match("[^\n]*"))
  assert(vim.wait(patience, function() return #vim.diagnostic.get(0) > 0 end), "no diagnostic came")
  say("diagnostic", vim.diagnostic.get(0)[1].message:match("[^\n]*"))
end

local succeeded, fault = pcall(session)
if not succeeded then
  io.stderr:write(tostring(fault), "\n")
end
vim.cmd(succeeded and "quitall!" or "cquit!")
