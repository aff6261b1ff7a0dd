// SPDX-License-Identifier: MIT
/* Dear ImGui's demo window, through ImGui's own SDL back ends. Each argument opens a section. */
#include <err.h>

#include <SDL.h>
#include <imgui.h>
#include <imgui_impl_sdl.h>
#include <imgui_impl_sdlrenderer.h>
#include <imgui_internal.h>

static const char TITLE[] = "Dear ImGui Demo";

/* The window keeps its own width. A section is one of its headers, or a node under one. */
static void arrange(int height, int count, char **sections)
{
	ImGuiWindow *window = ImGui::FindWindowByName(TITLE);

	ImGui::SetWindowPos(TITLE, ImVec2(20, 20));
	ImGui::SetWindowSize(TITLE, ImVec2(window->SizeFull.x, height - 40));
	for (int i = 0; i < count; i++)
		window->StateStorage.SetInt(window->GetID(sections[i]), 1);
}

int main(int argc, char **argv)
{
	SDL_Window *window = SDL_CreateWindow("ImGui", 0, 0, 0, 0, SDL_WINDOW_FULLSCREEN_DESKTOP);
	SDL_Renderer *renderer =
		window ? SDL_CreateRenderer(window, -1, SDL_RENDERER_PRESENTVSYNC) : NULL;

	if (!renderer)
		errx(1, "%s", SDL_GetError());
	ImGui::CreateContext();
	ImGui::GetIO().IniFilename = NULL;
	ImGui_ImplSDL2_InitForSDLRenderer(window);
	ImGui_ImplSDLRenderer_Init(renderer);

	for (int frame = 0; !SDL_QuitRequested(); frame++) {
		SDL_Event event;

		while (SDL_PollEvent(&event))
			ImGui_ImplSDL2_ProcessEvent(&event);
		ImGui_ImplSDLRenderer_NewFrame();
		ImGui_ImplSDL2_NewFrame();
		ImGui::NewFrame();
		ImGui::ShowDemoWindow();
		if (!frame)
			arrange(ImGui::GetIO().DisplaySize.y, argc - 1, argv + 1);
		ImGui::Render();
		SDL_SetRenderDrawColor(renderer, 114, 140, 153, 255);
		SDL_RenderClear(renderer);
		ImGui_ImplSDLRenderer_RenderDrawData(ImGui::GetDrawData());
		SDL_RenderPresent(renderer);
	}
	SDL_Quit();
	return 0;
}
