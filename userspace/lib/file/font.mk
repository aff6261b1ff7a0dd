# SPDX-License-Identifier: MIT

$(O)/lib/file/font_builtin.o: $(O)/lib/file/font_builtin_tables.h
$(O)/lib/file/font_builtin_tables.h: lib/file/font_builtin.awk lib/file/font_builtin.txt
	@mkdir -p $(@D)
	LC_ALL=C awk -f $^ > $@
