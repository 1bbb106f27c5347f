# SPDX-License-Identifier: GPL-3.0-or-later
"""Builds the wheel for pip (PEP 517). It needs no other package, and so no network."""

import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VERSION = re.findall(r'RAYL_VERSION "(.*)"', (ROOT / "src/base/version.h").read_text())[0]
NAME = f"rayl-{VERSION}"
TAG = "py3-none-" + re.sub(r"\W", "_", sysconfig.get_platform())
METADATA = f"""Metadata-Version: 2.1
Name: rayl
Version: {VERSION}
Summary: Nonlinear thermoviscous acoustics
License: GPL-3.0-or-later
Requires-Python: >=3.10
Requires-Dist: numpy
Requires-Dist: h5py
Provides-Extra: plot
Requires-Dist: matplotlib; extra == "plot"
"""


def binaries() -> dict[str, bytes]:
    """The library and the programs, as `make install` puts them together."""
    with tempfile.TemporaryDirectory() as prefix:
        command = ["make", "-s", f"-j{os.cpu_count()}", "install", f"PREFIX={prefix}", "DESTDIR="]
        if subprocess.run(command, cwd=ROOT).returncode:
            sys.exit("The build failed. `scripts/setup runtime tools` installs what it needs.")
        paths = sorted(Path(prefix, "lib/rayl").iterdir())
        subprocess.run(["strip", *paths], check=True)
        return {f"rayl/_lib/{path.name}": path.read_bytes() for path in paths}


def notices() -> dict[str, bytes]:
    """The licences of the libraries that are inside the programs."""
    with tempfile.TemporaryDirectory() as folder:
        command = ["packaging/notices", os.environ.get("BUILD", "build"), folder]
        subprocess.run(command, cwd=ROOT, stdout=subprocess.DEVNULL)
        return {path.name: path.read_bytes() for path in sorted(Path(folder).iterdir())}


def record(files: dict[str, bytes]) -> str:
    def digest(data: bytes) -> str:
        return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")

    return "".join(f"{name},sha256={digest(data)},{len(data)}\n" for name, data in files.items())


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    programs, info = binaries(), f"{NAME}.dist-info"
    sources = sorted(path for path in (ROOT / "python/rayl").iterdir() if path.is_file())
    files = {
        **{f"rayl/{path.name}": path.read_bytes() for path in sources},
        **programs,
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        **{f"{info}/notices/{name}": text for name, text in notices().items()},
        f"{info}/METADATA": METADATA.encode(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode(),
        f"{info}/entry_points.txt": b"[console_scripts]\nrayl = rayl._library:command\n",
    }
    files[f"{info}/RECORD"] = f"{record(files)}{info}/RECORD,,\n".encode()
    wheel = f"{NAME}-{TAG}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name in programs else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The sources of the last commit."""
    command = ["git", "archive", f"--prefix={NAME}/", "HEAD"]
    sources = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        with tarfile.open(fileobj=io.BytesIO(sources)) as committed:
            for member in committed:
                archive.addfile(member, committed.extractfile(member))
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(METADATA)
        archive.addfile(entry, io.BytesIO(METADATA.encode()))
    return f"{NAME}.tar.gz"
