# SPDX-License-Identifier: GPL-3.0-or-later
"""Cases with real fluids and moving walls, and the fields of their results."""

import numpy as np

# Lengths are in `metre`, times in `second` and masses in `kilogram`, so the same case can be put in
# any units. The walls can shake and deform, and a uniform force can stand for the shaking.
CAVITY = """
local m, s, kg = param("metre", 1), param("second", 1), param("kilogram", 1)
local delta, speed = param("delta", 0.02) * m, param("speed", 1e-6) * m / s
local X, Y, rate, density = x / m, y / m, 2.3 / s, 1.7 * kg / m^3
local viscosity = density * rate * delta^2 / 2
local shaking = speed * vec(1, 0.5 * I)
local function wall(deforming)
  return { velocity = param("shake", 0) * shaking + param("deform", 0) * speed * deforming }
end
return {
  domain = %(domain)s,
  fluid = { c = param("c", 1) * m / s, density = density, viscosity = viscosity,
            bulk_viscosity = 2.5 * viscosity, nonlinearity = param("nonlinearity", 5),
            gamma = param("gamma", 1), prandtl = 0.7 },
  omega = rate,
  source = param("force", 0) * I * rate * shaking,
  walls = { %(inner)s
            outer = wall(vec(0.3 * X + 0.4 * I * Y + 0.2, 0.5 * X - 0.2 * I * X^2)) },
  probes = { %(probes)s },
}
"""
RING = CAVITY % {
    "domain": "annulus { inner = 0.6 * m, outer = 1.5 * m }",
    "inner": "inner = wall(vec(X + I * Y, 0.6 * I * X - Y)),",
    "probes": "{ m, 0.3 * m }, { -0.5 * m, 0.9 * m }, { -0.2 * m, -1.1 * m },"
    "{ 0.6 * (0.6 * m + delta), 0.8 * (0.6 * m + delta) }, { delta - 1.5 * m, 0 }, { 0, 1.5 * m }",
}
ELLIPSE = CAVITY % {
    "domain": "region { outer = ellipse { a = 1.1 * m, b = 0.9 * m } }",
    "inner": "",
    "probes": "{ 0.5 * m, 0.2 * m }, { -0.3 * m, 0.4 * m }, { -0.1 * m, -0.5 * m },"
    "{ 0, delta - 0.9 * m }, { delta - 1.1 * m, 0 }, { 0.66 * m, 0.72 * m }",
}
# Its wall moves in Fourier mode 2, or breathes.
DISK = """
local delta, c = param("delta", 0.01), param("c", 1)
local viscosity = 1.2 * 2.5 * delta^2 / 2
local wavy = param("wavy", 0) * (x + I * y)^2 * vec(x - y / 2, y + x / 2)
return {
  domain = disk { radius = 1 },
  fluid = { c = c, density = 1.2, viscosity = viscosity, bulk_viscosity = 0.6 * viscosity,
            nonlinearity = 0.4, gamma = 1.4, prandtl = 0.7 },
  omega = 2.5,
  walls = { outer = { velocity = wavy + param("breathing", 0) * vec(x, y) } },
  probes = { { 0.3, 0 }, { 0.6, 0 }, { 1 - delta, 0 }, { 1, 0 } },
}
"""
CORE, LAYER = slice(0, 3), slice(3, 6)  # of the probes; the last is on the wall


def run(rayl, case, model, *options, **parameters):
    settings = [word for item in parameters.items() for word in ("--set", "%s=%r" % item)]
    return rayl.run(case, "--model", model, "--threads", 1, *options, *settings)


def fields(summary):
    """The values at the probes, as p1, v0, lagrangian ..."""
    found = {}
    for probe in summary["probes"]:
        if "lagrangian" in probe:
            found.setdefault("lagrangian", []).append(probe["lagrangian"])
        for h in probe["harmonics"]:
            for scalar in {"p", "t"} & set(h):
                found.setdefault(f"{scalar}{h['k']}", []).append(complex(*h[scalar]))
            if "vx" in h:
                found.setdefault(f"v{h['k']}", []).append([complex(*h["vx"]), complex(*h["vy"])])
    return {name: np.array(values) for name, values in found.items()}


def solve(rayl, case, model, *options, **parameters):
    return fields(run(rayl, case, model, *options, **parameters).ok().summary)


def error(found, exact):
    return np.linalg.norm(np.asarray(found) - exact) / np.linalg.norm(exact)


def slope(sizes, errors):
    return np.polyfit(np.log(sizes), np.log(errors), 1)[0]
