# SPDX-License-Identifier: MIT
"""Who owns the screen, from C programs in the guest."""

from programs import Counted, program


@program("owner-tests")
@program("order-tests")
class Ownership(Counted):
    pass
