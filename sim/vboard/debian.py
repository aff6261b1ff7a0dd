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

from . import cache
from .common import run

RELEASE = "bookworm"
GUEST = "armhf"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
DEFAULT_MIRROR = "http://deb.debian.org/debian"
LISTS_LIFETIME_SECONDS = 3600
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


@contextmanager
def _apt(release: str, architecture: str = GUEST) -> Iterator[list[str]]:
    """Yields an apt-get command with fresh lists, for a system with next to nothing installed."""
    state = cache.directory() / f"apt-{release}-{architecture}"
    with cache.locked(state):
        for name in ("lists/partial", "archives/partial", "empty"):
            (state / name).mkdir(parents=True, exist_ok=True)
        # Touching this file makes apt rebuild its index, which takes seconds.
        if not (state / "status").exists() or (state / "status").read_text() != INSTALLED:
            (state / "status").write_text(INSTALLED)
        (state / "apt.conf").write_text(_settings(state, architecture))
        command = ["apt-get", "-q", "-y", "-c", str(state / "apt.conf")]

        sources, stamp = _sources(release), state / "updated"
        if (not stamp.exists() or stamp.read_text() != sources
                or time.time() - stamp.stat().st_mtime > LISTS_LIFETIME_SECONDS):
            (state / "sources.list").write_text(sources)
            run([*command, "--error-on=any", "update"])
            stamp.write_text(sources)
        yield command


def download(names: Sequence[str], into: Path, release: str = RELEASE,
             architecture: str = GUEST) -> list[Path]:
    with _apt(release, architecture) as apt:
        run([*apt, "download", *names], cwd=into)
    return sorted(into.glob("*.deb"))


def unpack(names: Sequence[str], into: Path, release: str = RELEASE,
           architecture: str = GUEST) -> None:
    """Unpacks just these packages. No maintainer script runs."""
    for package in download(names, into, release, architecture):
        run(["dpkg-deb", "--extract", package, into])
        package.unlink()


def with_dependencies(names: Sequence[str], architecture: str = GUEST) -> list[str]:
    with _apt(RELEASE, architecture) as apt:
        plan = run([*apt, "--simulate", "install", *names])
    return sorted(re.findall(r"^Inst (\S+)", plan, re.MULTILINE))


def unpack_source(name: str, into: Path) -> Path:
    """Unpacks a source package with Debian's patches applied, and returns its tree."""
    with _apt(RELEASE) as apt:
        run([*apt, "source", "--download-only", name], cwd=into)
    run(["dpkg-source", "--no-copy", "--extract", next(into.glob("*.dsc")), "source"], cwd=into)
    return into / "source"
