# SPDX-License-Identifier: MIT
# The LVGL back end depends on LVGL's settings, so it is installed as source for a program to compile.

.PHONY: install-lvgl
install: install-lvgl
install-lvgl:
	install -d "$(DESTDIR)"$(DATADIR)/libvgactl/lvgl
	install -p -m 644 backends/lvgl/*.[ch] "$(DESTDIR)"$(DATADIR)/libvgactl/lvgl
