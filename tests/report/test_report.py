# SPDX-License-Identifier: GPL-3.0-or-later
"""The report of a run: its pictures, its page, and what it refuses."""

import html
import re
import signal

import h5py
import numpy as np
import pytest
from matplotlib import cm, image

from support.browser import load_offline
from support.samples import SMALL
from support.stored import contents, sample_fields, solid_fields, store_sample


@pytest.fixture(scope="module")
def drawn(module_rayl):
    folders = {}

    def folder_of(kind):
        if kind not in folders:
            folders[kind] = store_sample(kind, module_rayl.directory / kind)
            module_rayl("report", kind).ok()
        return folders[kind]

    return folder_of


def read_plot(path, left, right, bottom, top):
    """The colours inside a figure's frame with their x and y, and the colour bar from below."""
    pixels = image.imread(path)[..., :3]
    dark = pixels.max(axis=2) < 0.28
    rows = np.flatnonzero(dark.mean(axis=1) > 0.5)
    first, last = rows[0], rows[-1]
    columns = np.flatnonzero(dark[first:last].mean(axis=0) > 0.9)
    start, *_, end, bar, _ = columns[np.diff(columns, prepend=0) > 1]
    y, x = np.meshgrid(
        np.linspace(top, bottom, last - first), np.linspace(left, right, end - start), indexing="ij"
    )
    return pixels[first:last, start:end], x, y, pixels[last - 2 : first + 2 : -1, bar + 12]


def shares(colours, bar):
    return np.abs(colours[:, None] - bar).sum(axis=2).argmin(axis=1) / (len(bar) - 1)


@pytest.mark.parametrize("kind", ["disk", "channel"])
def test_colours_give_back_the_field_on_the_true_geometry(drawn, kind):
    box = (0, 2 * np.pi, 0, 2) if kind == "channel" else (-2.08, 2.08, -2.08, 2.08)
    for name, signed in ("p1-amplitude", False), ("p0", True):
        colours, x, y, bar = read_plot(drawn(kind) / f"figures/{name}.png", *box)
        assert x.shape[1] / x.shape[0] == pytest.approx(np.ptp(x) / np.ptp(y), rel=0.01)
        field = sample_fields(x, y)["p0"] if signed else abs(sample_fields(x, y)["p1"])
        fluid = np.hypot(x, y) <= 2 if kind == "disk" else np.full(x.shape, True)
        exact = field / abs(field[fluid]).max()
        chosen = np.zeros_like(fluid)
        chosen[8:-8:9, 8:-8:9] = True
        chosen &= np.hypot(x, y) < 1.97 if kind == "disk" else True
        found = shares(colours[chosen], bar)
        assert abs((2 * found - 1 if signed else found) - exact[chosen]).max() < 0.03
        if not signed:
            assert abs(bar - cm.viridis(np.linspace(0, 1, len(bar)))[:, :3]).max() < 0.06


@pytest.mark.parametrize("name", ["ell", "through", "across"])
def test_colours_give_back_the_field_on_a_mesh_and_in_cuts(drawn, name):
    folder = drawn("ell" if name == "ell" else "revolved")
    wide, tall = (-2.08, 2.08), (-0.04, 2.04)
    box = {"ell": tall + tall, "through": wide + tall, "across": wide + wide}[name]
    suffix = "-across" * (name == "across")
    colours, u, v, bar = read_plot(folder / f"figures/p1-amplitude{suffix}.png", *box)
    if name == "across":
        assert "at z = 100 mm" in (folder / "report.html").read_text()
        field, inside = solid_fields(u, v, 0.1)["p1"], 2 - np.hypot(u, v)
    else:
        field = sample_fields(u, v)["p1"] if name == "ell" else solid_fields(0, u, v)["p1"]
        left = u if name == "ell" else 2
        inside = np.minimum(np.minimum(left, v), 2 - np.maximum(abs(u), v))
        inside = np.minimum(inside, 1 - np.minimum(abs(u), v))
    chosen = np.zeros(u.shape, bool)
    chosen[8:-8:9, 8:-8:9] = True
    exact, fluid = abs(field) / abs(field[inside > 0]).max(), chosen & (inside > 0.03)
    assert abs(shares(colours[fluid], bar) - exact[fluid]).max() < 0.03
    assert colours[chosen & (inside < -0.03)].min() == 1


def test_a_mesh_shows_its_elements_its_temperature_and_its_walls_in_prefixed_units(drawn):
    page = html.unescape((drawn("ell") / "report.html").read_text())
    assert all(f"figures/{name}.pdf" in page for name in ("mesh", "t1-amplitude", "layer-t1"))
    for text in "<piston>", "2 mm", "5 Pa ∠ 53.1°", "2 mm²/s ∠ 180.0°", "-3 µW/m":
        assert f"<td>{text}</td>" in page
    assert "<piston>" not in (drawn("ell") / "report.html").read_text()


@pytest.mark.parametrize("name", ["cells", "wall_edges", "z", "vz1"])
def test_a_damaged_mesh_is_refused(rayl, name):
    with h5py.File(store_sample("revolved", rayl.directory / "out") / "result.h5", "r+") as file:
        if "z" in name:
            del file["mesh"][name]
        else:
            file["mesh"][name][5, 1] = len(file["mesh/x"])
    assert "is damaged" in rayl("report", "out").expect(2).stderr


def test_streamlines_are_level_lines_of_the_stream_function(drawn):
    colours, x, y, _ = read_plot(drawn("channel") / "figures/streaming.png", 0, 2 * np.pi, 0, 2)
    white = (colours.min(axis=2) > 0.95) & (abs(y - 1) < 0.95) & (abs(x - np.pi) < 3.1)
    level = 6 * (np.sin(x) * np.sin(y) + 1)[white]
    assert white.sum() > 2000 and np.quantile(abs(level % 1 - 0.5), 0.6) < 0.05


def test_every_figure_is_a_png_and_a_pdf_that_the_page_links(drawn):
    folder = drawn("channel")
    links = set(re.findall(r'href="(figures/[^"]*)"', (folder / "report.html").read_text()))
    assert links == {f"figures/{path.name}" for path in (folder / "figures").iterdir()}
    for name in "p0 p1 p2 streaming layer-v1 spectrum decay-degree decay-mode probes-vx".split():
        assert (folder / f"figures/{name}.png").read_bytes().startswith(b"\x89PNG")
        assert (folder / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")


def test_chromium_runs_the_page_offline_and_text_stays_text(drawn, tmp_path):
    page = drawn("channel") / "report.html"
    dom = load_offline(page, tmp_path)
    frames = re.findall(r"<img[^>]*>", dom.split('class="animation"')[1].split("</figure>")[0])
    shown = [i for i, frame in enumerate(frames) if "hidden" not in frame]
    assert len(frames) == 24 and len(shown) == 1 and shown != [0]
    assert dom.count("<script") == 1 and "<b>" not in dom
    with h5py.File(page.parent / "result.h5") as file:
        assert html.escape(file["case"].asstr()[()], quote=False) in dom
    assert "Warning: &lt;img src=x&gt; &amp; δ" in dom


@pytest.mark.parametrize("kind, reason", [("blown", "overflows"), ("empty", "singular <here>")])
def test_an_unresolved_result_says_so_first(drawn, kind, reason):
    page = (drawn(kind) / "report.html").read_text()
    first = re.search(r'</h1>\s*<p class="alarm"[^>]*>(Not resolved.*?)</p>', page)
    assert reason in html.unescape(first[1])
    for path in drawn(kind).glob("figures/p1.png"):
        corner = image.imread(path)[-45:, -250:, :3]
        assert ((corner[..., 0] > 0.7) & (corner[..., 1] < 0.1)).sum() > 200


def test_a_report_goes_with_its_result_but_the_users_stays(rayl):
    done = rayl.run(SMALL, "--order", 0, "--report", "--quiet", output="out").ok()
    page = done.folder / "report.html"
    assert "case.lua: pressure model, order 0" in page.read_text() and not done.stdout
    rayl.run(SMALL, output="out").ok()
    assert not page.exists() and not (done.folder / "figures").exists()

    page.write_text("mine")
    rayl.run(SMALL, output="out").ok()
    before = contents(done.folder)
    assert "in the way" in rayl("report", "out").expect(2).stderr
    assert "in the way" in rayl.run(SMALL, "--report", output="out").expect(2).stderr
    assert contents(done.folder) == before and page.read_text() == "mine"


def test_a_caller_that_ignores_sigchld_gets_its_report(rayl):
    def ignore():
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)

    rayl.check(SMALL).ok()  # Compiling would restore the signal.
    done = rayl.run(SMALL, "--order", 0, "--report", preexec_fn=ignore).ok()
    assert (done.folder / "report.html").exists()


def test_what_is_no_result_is_refused(rayl):
    assert "no result in 'absent'" in rayl("report", "absent").expect(2).stderr
    assert "no result in '.'" in rayl("report", ".").expect(2).stderr
    assert not list(rayl.directory.iterdir())


@pytest.mark.parametrize(
    "old, new, message",
    [
        ('"format": 1', '"format": 2', "Use a newer Rayl"),
        ('"command": "run"', '"command": "levitate"', "Use a newer Rayl"),
        ('"resolved": true', '"resolved": "yes"', "is damaged"),
        ('"probes": [', '"probes": ', "is damaged"),
        ('"solve_seconds": 0.002', '"solve_seconds": 0.003', "not of the same run"),
    ],
)
def test_a_damaged_or_newer_summary_is_refused(rayl, old, new, message):
    path = store_sample("ring", rayl.directory / "out") / "summary.json"
    path.write_text(path.read_text().replace(old, new))
    assert message in rayl("report", "out").expect(2).stderr
    assert not (path.parent / "report.html").exists()


def test_damaged_or_newer_fields_are_refused(rayl):
    path = store_sample("ring", rayl.directory / "out") / "result.h5"
    whole = path.read_bytes()
    with h5py.File(path) as file:
        arrays = [file[name] for name in ("grid/x", "grid/p2", "probes/vx1", "decay/by_mode0")]
        places = [array.id.get_chunk_info(0).byte_offset + 9 for array in arrays]
    damaged = [b"", whole[:100], whole[: len(whole) // 2]]
    for at in 20, 100, whole.index(b"return {}"), *places:
        damaged.append(whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :])
    for data in damaged:
        path.write_bytes(data)
        assert "result.h5' is damaged" in rayl("report", "out").expect(2).stderr

    path.write_bytes(whole)
    with h5py.File(path, "r+") as file:
        del file["grid/vy1"]
        file["grid/vy1"] = np.ones((3, 3), complex)
    assert "is damaged" in rayl("report", "out").expect(2).stderr
    with h5py.File(path, "r+") as file:
        file.attrs["format"] = 2
    assert "has format 2" in rayl("report", "out").expect(2).stderr
