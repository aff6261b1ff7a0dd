# SPDX-License-Identifier: MIT
"""The virtual board: builds what it needs, boots it, and runs a command on it."""

import sys
from pathlib import Path

# For the modules that all of the host's tools share.
sys.path.append(str(Path(__file__).resolve().parents[2] / "tools"))
