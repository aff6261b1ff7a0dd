# SPDX-License-Identifier: MIT
# `make screenshots` also takes the guides' pictures.

.PHONY: guide-pictures
screenshots: guide-pictures
guide-pictures: packages
	@BUILD=$(abspath $(BUILD)) PYTHONPATH=$(TEST_PYTHONPATH) tests/docs/guides.py
