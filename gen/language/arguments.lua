-- SPDX-License-Identifier: GPL-3.0-or-later
-- Lua drops an argument that a function has no parameter for. A word of the language refuses it.

local fault = require "fault"

local arguments = {}

local function refusing_surplus(name, word, most)
  return function(...)
    local result = word(...) -- first, as it knows best what is wrong with annulus(1, 2)
    local given = table.pack(...)
    while given.n > most and given[given.n] == nil do given.n = given.n - 1 end
    if given.n > most then
      fault.here("%s takes %s, not %d%s", name, most == 1 and "1 argument" or most .. " arguments at most",
        given.n, type(given[most]) == "table" and "; put all its keys in one pair of braces" or "")
    end
    return result
  end
end

---Gives a case the words. A function takes as many arguments as it names parameters; one that is
---written with `...` must count them itself.
---@param words table<string, any>
---@param globals table<string, any>
function arguments.install(words, globals)
  for name, word in pairs(words) do
    local signature = type(word) == "function" and debug.getinfo(word, "u")
    local counted = signature and not signature.isvararg
    globals[name] = counted and refusing_surplus(name, word, signature.nparams) or word
  end
end

return arguments
