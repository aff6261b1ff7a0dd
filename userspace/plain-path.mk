# SPDX-License-Identifier: MIT
# Which paths a build can use. tools/plain_path.py has the same rule for Python.

SPECIAL_MARKS := " \# $$ % & ' ( ) * , : ; < = > ? [ \ ] ` |

special-marks-in = $(strip $(if $(word 2,x$1x),white space) \
	$(foreach mark,$(SPECIAL_MARKS),$(findstring $(mark),$1)))

# $(call need-plain-path,WHAT,PATH) stops make if it, or the shell, would take the path apart.
need-plain-path = $(if $(call special-marks-in,$2),$(error \
	$1 is '$2', and make cannot build in a path with $(call special-marks-in,$2) in it))

# $(call quote,TEXT) keeps any other text whole in the shell.
quote = '$(subst ','\'',$1)'
