# SPDX-License-Identifier: MIT
"""Fetches Debian packages without root, through an apt state of our own.

The host's apt settings (proxies, for instance) are read but never changed.
"""

import os
import re
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator, Sequence

import atomic

from . import cache, manifest, progress
from .common import run

RELEASE = "bookworm"
GUEST = "armhf"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
DEFAULT_MIRROR = "http://deb.debian.org/debian"
LISTS_LIFETIME_SECONDS = 3600
REPORT_PROGRESS = ["-o", "APT::Status-Fd=1"]
# The guest has no udev. Claiming that it has keeps out udev, PAM and their many dependencies.
INSTALLED = "Package: udev\nStatus: install ok installed\nArchitecture: armhf\nVersion: 999\n"


def _host_mirror(label: str) -> str | None:
    """Where the host's own apt gets the archive with this label, if it uses it at all."""
    found = run(["apt-get", "indextargets", "--format", "$(REPO_URI)", f"Label: {label}"]).split()
    return found[0].rstrip("/") if found else None


def _sources(release: str) -> str:
    chosen = os.environ.get("DEBIAN_MIRROR", "").rstrip("/")
    mirror = chosen or _host_mirror("Debian") or DEFAULT_MIRROR
    security = (os.environ.get("DEBIAN_SECURITY_MIRROR")
                or (None if chosen else _host_mirror("Debian-Security")) or f"{mirror}-security")
    options = f"[signed-by={KEYRING}]"
    lines = [f"deb {options} {mirror} {release} main"]
    if release == RELEASE:
        lines += [f"deb-src {options} {mirror} {release} main",
                  f"deb {options} {security} {release}-security main"]
    return "\n".join(lines) + "\n"


def _settings(state: Path, architecture: str) -> str:
    return f"""
        #clear APT::Update::Pre-Invoke;
        #clear APT::Update::Post-Invoke;
        #clear APT::Update::Post-Invoke-Success;
        #clear APT::Architectures;
        #clear APT::Default-Release;
        APT::Architecture "{architecture}";
        APT::Architectures {{ "{architecture}"; }};
        APT::Install-Recommends "false";
        APT::Sandbox::User "root";
        Acquire::Languages "none";
        Acquire::Retries "3";
        Dir::State "{state}";
        Dir::State::lists "{state}/lists";
        Dir::State::status "{state}/status";
        Dir::Cache "{state}";
        Dir::Cache::pkgcache "{state}/pkgcache.bin";
        Dir::Cache::srcpkgcache "{state}/srcpkgcache.bin";
        Dir::Etc::sourcelist "{state}/sources.list";
        Dir::Etc::sourceparts "{state}/empty";
        Dir::Etc::preferences "{state}/empty/none";
        Dir::Etc::preferencesparts "{state}/empty";
    """


def _holds(path: Path, text: str) -> bool:
    return path.exists() and path.read_bytes() == text.encode()


@contextmanager
def _apt(release: str, architecture: str = GUEST) -> Iterator[list[str]]:
    """Yields an apt-get command with fresh lists, for a system with next to nothing installed."""
    state = cache.directory() / f"apt-{release}-{architecture}"
    with cache.locked(state):
        lists, sources, listed = state / "lists", _sources(release), state / "sources.list"
        if not cache.is_finished(lists) or cache.damage(lists):
            cache.discard(lists)
        for name in ("lists/partial", "archives/partial", "empty"):
            (state / name).mkdir(parents=True, exist_ok=True)
        # Touching this file makes apt rebuild its index, which takes seconds.
        if not _holds(state / "status", INSTALLED):
            atomic.write(state / "status", INSTALLED.encode())
        atomic.write(state / "apt.conf", _settings(state, architecture).encode())
        command = ["apt-get", "-q", "-y", "-c", str(state / "apt.conf")]

        if (not cache.is_finished(lists) or not _holds(listed, sources)
                or time.time() - (lists / manifest.NAME).stat().st_mtime > LISTS_LIFETIME_SECONDS):
            (lists / manifest.NAME).unlink(missing_ok=True)
            atomic.write(listed, sources.encode())
            run([*command, "--error-on=any", "update"])
            manifest.write(lists)
        yield command


def download(names: Sequence[str], into: Path, release: str = RELEASE,
             architecture: str = GUEST) -> list[Path]:
    with _apt(release, architecture) as apt:
        run([*apt, *REPORT_PROGRESS, "download", *names], cwd=into)
    return sorted(into.glob("*.deb"))


def unpack(names: Sequence[str], into: Path, release: str = RELEASE,
           architecture: str = GUEST, scripts: Path | None = None) -> None:
    """Unpacks just these packages. No maintainer script runs, but `scripts` gets a directory of
    them for each package."""
    packages = download(names, into, release, architecture)
    for done, package in enumerate(packages):
        progress.stage("unpacking", done, len(packages))
        run(["dpkg-deb", "--extract", package, into])
        if scripts:
            scripts.mkdir(exist_ok=True)
            run(["dpkg-deb", "--control", package, scripts / package.name.partition("_")[0]])
        package.unlink()


def with_dependencies(names: Sequence[str], architecture: str = GUEST,
                      release: str = RELEASE) -> list[str]:
    with _apt(release, architecture) as apt:
        plan = run([*apt, "--simulate", "install", *names])
    return sorted(re.findall(r"^Inst (\S+)", plan, re.MULTILINE))


def download_system(names: Sequence[str], into: Path) -> list[Path]:
    """Debian's essential packages and these, with all that they depend on, udev included."""
    nothing_installed = ["-o", "Dir::State::status=/dev/null", "-o", "Dir::Cache::pkgcache="]
    with _apt(RELEASE) as apt:
        run([*apt, *nothing_installed, "-o", f"Dir::Cache::archives={into}", "--download-only",
             "-o", "Debug::NoLocking=true", *REPORT_PROGRESS, "install", "?essential", *names])
    return sorted(into.glob("*.deb"))


def unpack_source(name: str, into: Path) -> Path:
    """Unpacks a source package with Debian's patches applied, and returns its tree."""
    with _apt(RELEASE) as apt:
        run([*apt, *REPORT_PROGRESS, "source", "--download-only", name], cwd=into)
    run(["dpkg-source", "--no-copy", "--extract", next(into.glob("*.dsc")), "source"], cwd=into)
    return into / "source"
