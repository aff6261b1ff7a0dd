# SPDX-License-Identifier: MIT
"""The SDL2 programs that judge and measure our back end, and how each is run for some frames."""

from dataclasses import dataclass

SDL_TESTS = "/usr/libexec/installed-tests/SDL2"
SOFTWARE = "SDL_RENDER_DRIVER=software SDL_RENDER_BATCHING=1"


@dataclass(frozen=True)
class Program:
    packages: str
    command: str

    @property
    def options(self) -> list[str]:
        return ["--sdl", "--icount", *(["--with", self.packages] if self.packages else [])]

    def frames(self, skip: int, count: int, name: str, settings: str = "",
               launcher: str = "vgactl-sdl") -> str:
        """A line of shell that has frames.c measure some frames, save NAME.png, and end."""
        return (f"FRAMES='{skip} {count} {name}' SHOT=/share/{name}.png {settings} {launcher} "
                f"env LD_PRELOAD=/usr/lib/sdl-frames.so {self.command}\n")


def doom(arguments: str) -> Program:
    return Program("chocolate-doom,freedoom",
                   f"chocolate-doom -iwad /usr/share/games/doom/freedoom1.wad -nosound {arguments}")


def pygame(script: str) -> Program:
    return Program("python3-pygame", f"python3 /share/{script}")


# The count of iterations is also the seed, and the sprites stop after that many frames.
SPRITES = Program("libsdl2-tests", f"{SDL_TESTS}/testsprite2 --fullscreen-desktop "
                                   "--vsync --iterations 100000 500")
IMGUI = Program("", "imgui-demo")
IMGUI_OPEN = Program("", "imgui-demo Widgets Basic")
