# SPDX-License-Identifier: GPL-3.0-or-later
"""The second-order fields: against harmonic balance, Rayleigh's theory and conservation of mass."""

import numpy as np
import pytest
from scipy.interpolate import make_interp_spline

from support import CASES
from support.fields import Fields, around, assert_below, assert_slope, error, sets, turn

# The radial part of the source does net work. The probes cross both layers and the core.
RING = """local eps, amplitude, swirl = param("eps", 0.02), param("amplitude", 1), param("swirl", 1)
local force = grad(x + I * y / 2 + cos(2 * r) + I * r) + swirl * eps * vec(y * y, I * x)
local delta, probes = eps * sqrt(2 / omega), {}
for i, depth in ipairs { 0.3, 0.7, 1.2, 2, 3, 5, 9 } do
  for j, radius in ipairs { 1 + depth * delta, 2 - depth * delta, 1 + i / 8 } do
    for step = 1, 3 do
      local angle = 2 * step + j
      probes[#probes + 1] = { radius * cos(angle), radius * sin(angle) }
    end
  end
end
return {
  domain = annulus { inner = 1, outer = 2 },
  fluid = { c = 1.3, nu = eps ^ 2 },
  omega = 3,
  source = amplitude * eps ^ 2 * force,
  probes = probes,
}
"""
C = 1.3
EPS = [0.008, 0.004, 0.002]


@pytest.mark.parametrize("swirl", [0, 1])
def test_each_field_approaches_harmonic_balance(rayl, swirl):
    def solve(model):
        options = "--model", model, "--tolerance", 1e-9
        return [
            Fields(rayl.run(RING, *sets(eps=e, swirl=swirl), *options).ok(), "probes") for e in EPS
        ]

    # The pressure has no layer, and those of v0 and v2 are of leading order. A rotational source
    # drives a faster mean flow in the core.
    everywhere = dict(p0=1, p1=3, p2=1, v0=1 + swirl, v1=3, v2=1, lagrangian=1 + swirl)
    in_the_core = dict(p0=2, p2=2, v2=2)
    balanced = solve("harmonic-balance")
    core = abs(abs(balanced[0].z) - 1.5) < 0.3
    for model in ("pressure", "velocity"):
        pairs = list(zip(solve(model), balanced))
        for slopes, where in ((everywhere, slice(None)), (in_the_core, core)):
            for name, slope in slopes.items():
                errors = [error(a[name][..., where], b[name][..., where]) for a, b in pairs]
                assert_slope(EPS, errors, slope - 0.15, name=name)


def mass_flux(got):
    """In polar components. Harmonic 2 adds to it only at higher order."""
    waves = sum((got[f"p{k}"].conj() * got[f"v{k}"]).real / 2 for k in (1, 2))
    flux = got["v0"].real + (waves + (got["p0"] * got["v0"]).real) / C**2
    return turn(flux, -np.angle(got.z))


@pytest.mark.parametrize("model", ["pressure", "harmonic-balance"])
def test_the_mean_mass_flux_is_the_curl_of_the_stream_function(rayl, model):
    got = Fields(rayl.run(RING, *sets(eps=0.01, amplitude=0.1), "--model", model).ok())
    r, flux, psi = abs(got.z[:, 0]), mass_flux(got), got["stream_function"]
    core, size = abs(r - 1.5) < 0.25, abs(flux).max()
    eulerian = turn(got["v0"].real, -np.angle(got.z))[0]
    assert abs(eulerian[core].mean(axis=1)).max() > 1e-3 * size  # the wave's share matters
    assert_below(abs(flux[0, core].mean(axis=1)).max() / size, 1e-8, "net flux")
    assert_below(error(-make_interp_spline(r, psi, k=9)(r, 1), flux[1]), 1e-6, "along")
    # The analytic layers conserve mass to leading order, which leaves a share of about delta^2.
    bound = 1e-7 if model == "harmonic-balance" else 10 * got.summary["delta"] ** 2
    assert_below(abs(around(psi) / r[:, None] - flux[0]).max() / size, bound, "across")


@pytest.mark.parametrize("model", ["pressure", "harmonic-balance"])
def test_a_channel_has_rayleighs_streaming(rayl, model):
    """Stokes flow under the slip -(3 U0^2 / 8c) sin 2kx, on the middle line at 2kx = pi/2."""
    kh = 0.4
    middle = -3 / 8 * (np.sinh(kh) - kh * np.cosh(kh)) / (np.sinh(kh) * np.cosh(kh) - kh)
    deltas, errors = [2e-3, 1e-3, 5e-4], []
    for delta in deltas:
        options = *sets(delta=delta), "--model", model, "--tolerance", 1e-5
        got = Fields(rayl.run(CASES / "rayleigh-channel.lua", *options).ok(), "probes")
        errors.append(error(got["vx0"][1], middle * abs(got["vx1"][0]) ** 2))
    assert_slope(deltas, errors, 0.9)
    assert errors[-1] < 0.02


def test_without_a_steady_state_the_pressures_are_still_written(rayl):
    """The Stokes guess is so far off that Newton's steps are small beside its residual."""
    options = *sets(eps=0.01, amplitude=1e5), "--tolerance", 1e-3, "--degree", 14, "--modes", 6
    outcome = rayl.run(RING, *options).expect(3)
    assert "no steady streaming" in outcome.stderr
    assert "but for the mean pressure" in outcome.stderr  # which lacks that of the streaming
    assert not outcome.summary["resolved"]
    got, weak = Fields(outcome, "probes"), Fields(rayl.run(RING, *sets(eps=0.01)).ok(), "probes")
    assert not {"vx0", "lagrangian_x"} & set(got.arrays)
    for name, scale in dict(p1=1e5, p2=1e10).items():
        assert_below(error(got[name], scale * weak[name]), 1e-3, name)


def test_a_source_that_is_not_periodic_in_a_channel_is_refused(rayl):
    case = (CASES / "rayleigh-channel.lua").read_text().replace("sin(x)", "sin(0.9 * x)")
    line = case[: case.index("source =")].count("\n") + 1
    stderr = rayl.run(case).expect(2).stderr
    assert f"case.lua:{line}:" in stderr
    assert "periodic" in stderr
