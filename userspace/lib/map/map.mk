# SPDX-License-Identifier: MIT
# With FreeType, Fontconfig lets a map's text objects be drawn in the fonts that they name.

$(call optional,FONTCONFIG,fontconfig,LIB)
