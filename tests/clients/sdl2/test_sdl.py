# SPDX-License-Identifier: MIT
"""Our SDL2 back end, through programs of our own. judge_sdl.py has those that others wrote."""

from testkit import BoardTestCase
from testkit.ctests import c_tests, on_board

HERE = "tests/clients/sdl2"
WITH_SDL = ["--sdl"]
ANYWHERE = "vgactl-sdl sdl-tests renderer_and_surface_work_on_any_controller"


@c_tests(f"{HERE}/rendering.c", on_board("vgactl-sdl sdl-tests"))
@c_tests(f"{HERE}/windows.c", on_board("vgactl-sdl sdl-tests"))
@c_tests(f"{HERE}/input.c", on_board("vgactl-sdl sdl-tests"))
@c_tests(f"{HERE}/orders.c", on_board("vgactl-sdl sdl-tests"))
@c_tests(f"{HERE}/costs.c", on_board("vgactl-sdl sdl-tests"))
class OnTheCore(BoardTestCase):
    options = [*WITH_SDL, "--core", "model", "--icount"]

    def test_a_plain_user_can_run_a_program(self):
        self.board.run("rm -f /tmp/sdl.png")
        self.board.run(ANYWHERE, user=True)

    def test_the_launcher_passes_arguments_and_status_and_names_a_wrong_option(self):
        script = "echo \"$SDL_VGACTL_FIT $1\"; exit 7"
        result = self.board.run(f"vgactl-sdl --fit=aspect sh -c '{script}' sh 'a  b'", check=False)
        self.assertEqual((result.status, result.stdout), (7, "aspect a  b\n"))
        wrong = {"--fit zoom true": "'zoom'", "-x true": "-x", "": "no command"}
        for arguments, words in wrong.items():
            result = self.board.run(f"vgactl-sdl {arguments}", check=False)
            self.assertEqual(result.status, 2)
            self.assertIn(words, result.stderr.splitlines()[0])


class WithoutShapesOrScaler(BoardTestCase):
    options = [*WITH_SDL, "--core", "model:shapes=0,scaler=0,effects=0", "--icount"]

    def test_programs_run_on_the_software_renderer(self):
        self.board.run(ANYWHERE)


class OnTheClassicController(WithoutShapesOrScaler):
    options = [*WITH_SDL, "--core", "classic", "--icount"]
