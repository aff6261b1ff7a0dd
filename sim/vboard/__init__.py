# SPDX-License-Identifier: MIT
"""The virtual board: builds what it needs, boots it, and runs a command on it."""
