// SPDX-License-Identifier: MIT
/*
 * Two spheres that melt together over a floor, ray-marched in fixed point. The CPU writes the
 * hidden page through a mapping, for however long that takes, and only whole pictures are shown.
 */
#include <string.h>

#include "demo.h"

typedef int32_t fixed;

#define SHIFT 12
#define ONE (1 << SHIFT)
#define FIXED(value) ((fixed)((value)*ONE))

#define MOST_RAYS 270 /* across the screen */
#define MOST_STEPS 32
#define TOUCH FIXED(0.008)
#define BOUND FIXED(2.1) /* both spheres stay this near to the origin */
#define FLOOR FIXED(-1)
#define HORIZON FIXED(30)
#define HAZE 0xffc890

struct vector {
	fixed x, y, z;
};

static const struct vector eye = { 0, FIXED(0.25), FIXED(-4) };
static const struct vector to_sun = { FIXED(-0.55), FIXED(0.7), FIXED(-0.456) };

/* The centre of the small sphere. */
static struct vector moon = { FIXED(1.45), 0, 0 };

static fixed mul(fixed a, fixed b)
{
	return (int64_t)a * b >> SHIFT;
}

static fixed clamp(fixed value)
{
	return value < 0 ? 0 : value > ONE ? ONE : value;
}

static fixed dot(struct vector a, struct vector b)
{
	return ((int64_t)a.x * b.x + (int64_t)a.y * b.y + (int64_t)a.z * b.z) >> SHIFT;
}

static struct vector along(struct vector from, struct vector way, fixed distance)
{
	return (struct vector){ from.x + mul(way.x, distance), from.y + mul(way.y, distance),
				from.z + mul(way.z, distance) };
}

static uint32_t square_root(uint32_t square)
{
	uint32_t root = 0;

	for (uint32_t bit = 1 << 15; bit; bit >>= 1)
		if ((root | bit) * (root | bit) <= square)
			root |= bit;
	return root;
}

/* For vectors shorter than 11. */
static fixed length(struct vector v)
{
	return square_root(v.x * v.x + v.y * v.y + v.z * v.z);
}

static struct vector unit(struct vector v)
{
	return along((struct vector){ 0 }, v, ONE * ONE / (length(v) ?: 1));
}

static struct vector from_moon(struct vector point)
{
	return along(point, moon, -ONE);
}

/* The distance to the surface. @moonness goes from 0 to 1 across the neck between the spheres. */
static fixed distance_to_spheres(struct vector point, fixed *moonness)
{
	fixed big = length(point) - ONE, small = length(from_moon(point)) - FIXED(0.42);
	fixed share = clamp(ONE / 2 + big - small);

	*moonness = share;
	return big + mul(small - big, share) - mul(share, ONE - share) / 2;
}

/* Steps along a ray by the distance to the surface, within the bound. True if it touches. */
static bool march(struct vector *point, struct vector way, fixed *moonness)
{
	fixed nearest = -dot(*point, way);
	fixed room = mul(BOUND, BOUND) - dot(*point, *point) + mul(nearest, nearest);
	fixed half = room > 0 ? square_root(room << SHIFT) : 0;
	fixed gone = nearest > half ? nearest - half : 0;

	for (int i = 0; i < MOST_STEPS && gone < nearest + half; i++) {
		struct vector here = along(*point, way, gone);
		fixed step = distance_to_spheres(here, moonness);

		if (step < TOUCH) {
			*point = here;
			return true;
		}
		gone += step;
	}
	return false;
}

static uint32_t mix(uint32_t from, uint32_t to, fixed share)
{
	uint32_t b = clamp(share) >> (SHIFT - 8), a = 256 - b;

	return (((from & 0xff00ff) * a + (to & 0xff00ff) * b) >> 8 & 0xff00ff) |
	       (((from & 0x00ff00) * a + (to & 0x00ff00) * b) >> 8 & 0x00ff00);
}

static uint32_t shade_surroundings(struct vector from, struct vector way)
{
	fixed distance = way.y < 0 ? (FLOOR - from.y) * ONE / way.y : HORIZON, moonness;
	struct vector point;
	uint32_t color;

	if (distance >= HORIZON)
		return mix(HAZE, 0x2858b8, way.y * 3);
	point = along(from, way, distance);
	color = (point.x ^ point.z) & ONE ? 0xf0e8d8 : 0x304868;
	if (march(&point, to_sun, &moonness))
		color = mix(color, 0x101028, FIXED(0.6));
	return mix(color, HAZE, distance / (HORIZON / ONE));
}

static uint32_t shade(struct vector way)
{
	struct vector point = eye, normal, bounced;
	fixed moonness, facing, gleam;
	uint32_t color;

	if (!march(&point, way, &moonness))
		return shade_surroundings(eye, way);

	normal = along((struct vector){ 0 }, unit(point), ONE - moonness);
	normal = unit(along(normal, unit(from_moon(point)), moonness));
	facing = -dot(way, normal);
	bounced = along(way, normal, 2 * facing);
	gleam = clamp(dot(bounced, to_sun));
	for (int i = 0; i < 5; i++)
		gleam = mul(gleam, gleam);

	color = mix(0x200818, mix(0xff2848, 0xffc020, moonness),
		    ONE / 4 + clamp(dot(normal, to_sun)));
	color = mix(color, shade_surroundings(point, bounced), FIXED(0.6) - facing * 2 / 5);
	return mix(color, 0xffffff, gleam);
}

/* Video memory is slow to read, so each row is made in ordinary memory and copied there. */
static void render(struct demo *demo, uint32_t *row)
{
	int block = (demo->width + MOST_RAYS - 1) / MOST_RAYS;
	int pitch = vgactl_surface_pitch(demo->screen);
	fixed pixel = ONE * 256 / demo->height; /* with 8 more bits */
	uint8_t *page = vgactl_surface_map(demo->screen);

	must(page);
	for (int y = 0; y < demo->height; y++) {
		for (int x = 0; x < demo->width && y % block == 0; x += block) {
			struct vector way = { (x - demo->width / 2) * pixel / 256,
					      (demo->height * 2 / 5 - y) * pixel / 256,
					      FIXED(1.2) };
			uint32_t color = shade(unit(way));

			for (int i = x; i < x + block && i < demo->width; i++)
				row[i] = color;
		}
		memcpy(page + y * pitch, row, demo->width * sizeof(*row));
	}
}

static void run(struct demo *demo)
{
	static uint32_t row[VGACTL_SURFACE_MAX_SIZE];

	must(!vgactl_set_buffering(demo->vga, VGACTL_DOUBLE));
	do {
		/* Each uses the other's new value, which keeps the orbit closed with no sine. */
		moon.x += moon.z / 8;
		moon.z -= moon.x / 8;
		moon.y = moon.x / 4;
		render(demo, row);
	} while (demo_frame(demo));
}

const struct demo_program demo_sphere = {
	.name = "sphere",
	.summary = "A scene that the CPU ray-marches in fixed point, flipped page by page",
	.run = run,
	.depth = 32,
};
