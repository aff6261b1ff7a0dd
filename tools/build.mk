# SPDX-License-Identifier: MIT
# `make lint` checks the layers of the driver and of the library, where a file describes them.

CHECK_LAYERS := NM=arm-linux-gnueabihf-nm tools/check-layers

.PHONY: lint-layers lint-driver-layers lint-library-layers
lint-checks: lint-layers
lint-layers: $(if $(wildcard driver/layers),lint-driver-layers) \
	$(if $(wildcard userspace/lib/layers),lint-library-layers)

lint-driver-layers: $(MODULE)
	@echo "  LINT    the driver's layers"
	@$(CHECK_LAYERS) driver --objects $(dir $(MODULE))driver

lint-library-layers: $(USERSPACE_READY)
	@echo "  LINT    the library's layers"
	@$(CHECK_LAYERS) userspace/lib --objects $(BUILD)/userspace-armhf/lib
