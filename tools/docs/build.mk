# SPDX-License-Identifier: MIT
# The manual's generated pages: see Documentation/testing.md. They come from the tests' vgactl.

.PHONY: docs docs-files
docs: packages
	@$(SUBMAKE) docs-files

docs-files: $(BUILD)/userspace-asan.stamp
	@tools/docs/generate $(BUILD)/userspace-asan/bin/vgactl
