# SPDX-License-Identifier: MIT

.PHONY: tutorial-screenshots
screenshots: tutorial-screenshots
tutorial-screenshots: packages
	@BUILD=$(abspath $(BUILD)) PYTHONPATH=$(TEST_PYTHONPATH) tests/examples/tutorial.py
