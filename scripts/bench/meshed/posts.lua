-- SPDX-License-Identifier: GPL-3.0-or-later
-- Round posts in a chamber of water. More posts make the chamber larger.
local columns, rows, pitch = 5, 5, 80e-6
local posts = {}
for i = 1, columns do
  for j = 1, rows do
    local center = { (i - (columns + 1) / 2) * pitch, (j - (rows + 1) / 2) * pitch }
    posts[#posts + 1] = circle { radius = 15e-6, center = center }
  end
end
return {
  domain = region {
    outer = rectangle { width = (columns + 1) * pitch, height = (rows + 1) * pitch },
    holes = posts,
  },
  fluid = water { celsius = 25 },
  frequency = 1.2e6,
  source = vec(1e3, 0),
}
