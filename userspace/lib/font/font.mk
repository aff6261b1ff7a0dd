# SPDX-License-Identifier: MIT

$(O)/lib/font/builtin.o: $(O)/lib/font/builtin_tables.h
$(O)/lib/font/builtin_tables.h: lib/font/builtin.awk lib/font/builtin.txt
	@mkdir -p $(@D)
	LC_ALL=C awk -f $^ > $@
