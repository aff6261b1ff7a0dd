// SPDX-License-Identifier: MIT
/*
 * The smallest useful core plugin, with which the board is tested apart from any driver. While
 * its pixel clock runs it shows a test card: red is x, green is y, and blue is a register.
 * Its one option is output=pins or output=frames.
 */
#include <stdlib.h>
#include <string.h>

#include "core_plugin.h"

enum {
	REG_BLUE = 0x00,
	REG_ADDRESS = 0x04,
	REG_MEMORY = 0x08, /* the word at REG_ADDRESS; it reads BUS_ERROR if there is none */
	REG_IRQ = 0x0c,
	REG_FATAL = 0x10,
	REG_BLANKING_COLOUR = 0x14,
	REG_LAST_WRITE_SIZE = 0x18,
};

#define BUS_ERROR 0xbadbad
#define WIDTH 256
#define HEIGHT 128

struct card {
	const struct core_host *host;
	struct core_timing timing;
	uint32_t blue, address, blanking_colour, last_write_size;
	uint64_t now, frame_end;
	bool pins;
	uint32_t buffer[WIDTH * HEIGHT];
};

static uint32_t card_pixel(const struct card *card, uint32_t x, uint32_t y)
{
	return x << 16 | y << 8 | card->blue;
}

static void send_pins(struct card *card)
{
	const struct core_timing *t = &card->timing;

	for (uint32_t y = 0; y < t->vtotal; y++) {
		for (uint32_t x = 0; x < t->htotal; x++) {
			uint32_t sample = card->blanking_colour;

			if (x < t->hactive && y < t->vactive)
				sample = CORE_PIN_DE | card_pixel(card, x, y);
			if ((x >= t->hsync_start && x < t->hsync_end) == t->hsync_positive)
				sample |= CORE_PIN_HSYNC;
			if ((y >= t->vsync_start && y < t->vsync_end) == t->vsync_positive)
				sample |= CORE_PIN_VSYNC;
			card->buffer[x] = sample;
		}
		card->host->video_pins(card->host->context, card->buffer, t->htotal, t->pixel_hz);
	}
}

static void send_frame(struct card *card)
{
	for (uint32_t i = 0; i < WIDTH * HEIGHT; i++)
		card->buffer[i] = card_pixel(card, i % WIDTH, i / WIDTH);
	card->host->video_frame(card->host->context, &card->timing, card->buffer);
}

static void start_frame(struct card *card)
{
	const struct core_timing *t = &card->timing;

	card->frame_end = CORE_TIME_NEVER;
	if (t->pixel_hz)
		card->frame_end = card->now + 1000000000ull * t->htotal * t->vtotal / t->pixel_hz;
}

static uint64_t card_run(void *core, uint64_t now_ns)
{
	struct card *card = core;

	card->now = now_ns;
	if (now_ns >= card->frame_end) {
		(card->pins ? send_pins : send_frame)(card);
		start_frame(card);
	}
	return card->frame_end;
}

static void card_set_pixel_clock(void *core, uint32_t hz)
{
	struct card *card = core;

	card->timing.pixel_hz = hz;
	start_frame(card);
	if (!hz)
		card->host->video_lost(card->host->context);
}

static uint32_t card_reg_read(void *core, uint32_t offset, unsigned int size)
{
	struct card *card = core;
	uint32_t word;

	if (offset == REG_LAST_WRITE_SIZE)
		return card->last_write_size;
	if (offset != REG_MEMORY)
		return 0;
	if (!card->host->mem_read(card->host->context, card->address, &word, sizeof(word)))
		return BUS_ERROR;
	return word;
}

static void card_reg_write(void *core, uint32_t offset, unsigned int size, uint32_t value)
{
	struct card *card = core;
	const struct core_host *host = card->host;

	card->last_write_size = size;
	switch (offset) {
	case REG_BLUE:
		card->blue = value & 0xff;
		break;
	case REG_ADDRESS:
		card->address = value;
		break;
	case REG_MEMORY:
		host->mem_write(host->context, card->address, &value, sizeof(value));
		break;
	case REG_IRQ:
		host->set_irq(host->context, value);
		break;
	case REG_FATAL:
		host->fatal(host->context, "REG_FATAL was written");
		break;
	case REG_BLANKING_COLOUR:
		card->blanking_colour = value & CORE_PIN_RGB;
		break;
	}
}

static bool card_configure(void *core, const char *options)
{
	struct card *card = core;
	bool pins = !strcmp(options, "output=pins");

	if (!pins && strcmp(options, "output=frames"))
		return false;

	card->pins = pins;
	return true;
}

static void *card_create(const struct core_host *host, const char *options)
{
	struct card *card = calloc(1, sizeof(*card));

	if (!card || (*options && !card_configure(card, options))) {
		host->fatal(host->context, "the only option is output=pins|frames");
		free(card);
		return NULL;
	}

	card->host = host;
	card->timing = (struct core_timing){
		0, WIDTH, 300, 340, 1000, HEIGHT, 140, 143, 500, .hsync_positive = true,
	};
	card->frame_end = CORE_TIME_NEVER;
	return card;
}

const struct core_plugin core_plugin = {
	.abi = CORE_PLUGIN_ABI,
	.device_tree = "core",
	.create = card_create,
	.destroy = free,
	.reg_read = card_reg_read,
	.reg_write = card_reg_write,
	.set_pixel_clock = card_set_pixel_clock,
	.run = card_run,
	.configure = card_configure,
};
