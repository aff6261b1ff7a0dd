# SPDX-License-Identifier: MIT
"""KMS, from C programs in the guest."""

from programs import Counted, program


@program("kms-mode-tests")
@program("kms-plane-tests")
@program("kms-flip-tests")
class Kms(Counted):
    pass
