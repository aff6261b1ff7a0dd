# SPDX-License-Identifier: MIT
# The libraries for files other than PNG. A build without one refuses its files, and says why.

$(call optional,JPEG,libjpeg,LIB)
HEADER_gif := gif_lib.h
$(call optional,GIF,-lgif,LIB)
$(call optional,ZLIB,zlib,LIB)
$(call optional,ZSTD,libzstd,LIB)
$(call optional,EXPAT,expat,LIB)
$(call optional,JSON,json-c,LIB)
$(call optional,FREETYPE,freetype2,LIB)
