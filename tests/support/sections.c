// SPDX-License-Identifier: GPL-3.0-or-later
#include "support/sections.h"

#include "base/numbers.h"
#include "geometry/section/contact.h"

enum { MOST_LOOPS = 32, MOST_SIDES = 256 };

typedef struct {
  rayl_section section;
  rayl_loop *loops;
  rayl_side *sides;
} builder;

static builder begin(rayl_arena *arena) {
  builder b = {.loops = RAYL_NEW(arena, rayl_loop, MOST_LOOPS),
               .sides = RAYL_NEW(arena, rayl_side, MOST_SIDES)};
  b.section = (rayl_section){.loops = b.loops, .sides = b.sides};
  return b;
}

static void add_loop(builder *b, int count, const rayl_side *sides) {
  rayl_section *const section = &b->section;
  const rayl_loop loop = {count, RAYL_COPY(b->sides + section->side_count, sides, count)};
  rayl_loop_close(loop, section->loop_count > 0);
  if (!section->loop_count) {
    section->low = section->high = sides->from;
    rayl_loop_enclose(loop, &section->low, &section->high);
    section->size = cabs(section->high - section->low);
  }
  b->loops[section->loop_count++] = loop;
  section->side_count += count;
  section->area += rayl_loop_area(loop);
}

static rayl_side side_between(double complex from, double complex to, double sweep) {
  if (sweep == 0) return rayl_side_straight(from, to);
  return rayl_side_arc(from, to, (from + to + RAYL_I * (to - from) / tan(sweep / 2)) / 2, sweep);
}

// Rows of x, y and the sweep of the side that starts there.
static void add_polygon(builder *b, int count, const double (*rows)[3]) {
  rayl_side sides[MOST_SIDES];
  for (int j = 0; j < count; j++) {
    const double *const next = rows[(j + 1) % count];
    sides[j] = side_between(rayl_complex(rows[j][0], rows[j][1]), rayl_complex(next[0], next[1]),
                            rows[j][2]);
  }
  add_loop(b, count, sides);
}

#define POLYGON(b, ...)                                                                            \
  add_polygon(b, RAYL_LENGTH(((const double[][3]){__VA_ARGS__})), (const double[][3]){__VA_ARGS__})

static void add_circle(builder *b, double complex centre, double radius) {
  const rayl_side side = rayl_side_arc(centre + radius, centre + radius, centre, 2 * RAYL_PI);
  add_loop(b, 1, &side);
}

static rayl_curve_jet ellipse(const void *shape, double t) {
  (void)shape;
  const double complex z = rayl_complex(8 * cos(t), sin(t));
  return (rayl_curve_jet){z, rayl_complex(-8 * sin(t), cos(t)), -z};
}

// A radius of 0.01 for most of a length of 1, and then a bell.
static rayl_curve_jet horn(const void *shape, double t) {
  (void)shape;
  const double flare = 0.08 * exp(25 * (t - 1));
  return (rayl_curve_jet){rayl_complex(0.01 + flare, t), rayl_complex(25 * flare, 1), 625 * flare};
}

static void add_horn(builder *b) {
  const rayl_side wall = rayl_side_curved(horn, NULL, 0, 1);
  const rayl_side sides[] = {rayl_side_straight(0, wall.from), wall,
                             rayl_side_straight(wall.to, RAYL_I), rayl_side_straight(RAYL_I, 0)};
  add_loop(b, 4, sides);
}

static void add_posts(builder *b) {
  POLYGON(b, {0, 0}, {6, 0}, {6, 6}, {0, 6});
  for (int i = 1; i <= 5; i++)
    for (int j = 1; j <= 5; j++) add_circle(b, rayl_complex(i, j), 0.25);
}

const char *const TEST_SECTIONS[] = {
    "rectangle", "ell",  "slit",    "orifice", "microphone", "cones", "horn",  "sliver",
    "disk",      "ring", "ellipse", "c",       "eccentric",  "tooth", "wedge", "fillets",
    "cusp",      "half", "shell",   "speck",   "slot",       "posts"};
const int TEST_SECTION_COUNT = RAYL_LENGTH(TEST_SECTIONS);

static void add_revolved(builder *b, const char *name) {
  const double pi = RAYL_PI;
  if (!strcmp(name, "orifice"))
    POLYGON(b, {0, -12}, {3, -12}, {3, -.25}, {.5, -.25}, {.5, .25}, {3, .25}, {3, 12}, {0, 12});
  if (!strcmp(name, "microphone"))
    POLYGON(b, {0, 0}, {300, 0}, {300, -5}, {20, -5}, {20, -15}, {300, -15}, {300, -165},
            {0, -165});
  if (!strcmp(name, "cones"))
    POLYGON(b, {0, 0}, {.2, 0}, {1, 6}, {2, 6}, {1.5, 10}, {.7, 10}, {.7, 14}, {0, 14});
  if (!strcmp(name, "horn")) add_horn(b);
  if (!strcmp(name, "half")) POLYGON(b, {0, -1, pi}, {0, 1});
  if (!strcmp(name, "shell")) POLYGON(b, {0, -4, pi}, {0, 4}, {0, 1, -pi}, {0, -1});
  b->section.revolved = b->section.loop_count > 0;
  for (rayl_side *side = b->sides; side < b->sides + b->section.side_count; side++)
    if (side->form == RAYL_STRAIGHT && creal(side->from) == 0 && creal(side->to) == 0)
      side->wall = RAYL_AXIS;
}

rayl_section test_section(rayl_arena *arena, const char *name) {
  builder b = begin(arena);
  const double pi = RAYL_PI, c = cos(0.3), s = sin(0.3);
  add_revolved(&b, name);
  if (!strcmp(name, "rectangle")) POLYGON(&b, {0, 0}, {380e-6, 0}, {380e-6, 160e-6}, {0, 160e-6});
  if (!strcmp(name, "ell")) POLYGON(&b, {-1, -1}, {1, -1}, {1, 0}, {0, 0}, {0, 1}, {-1, 1});
  if (!strcmp(name, "slit")) POLYGON(&b, {0, 0}, {5000, 0}, {5000, 1}, {0, 1});
  if (!strcmp(name, "sliver"))
    POLYGON(&b, {0, 0}, {3, 0}, {3, 1}, {2, 1}, {2, 1.001}, {1, 1.001}, {1, 2}, {0, 2});
  if (!strcmp(name, "disk") || !strcmp(name, "ring") || !strcmp(name, "eccentric") ||
      !strcmp(name, "speck"))
    add_circle(&b, 0, 1);
  if (!strcmp(name, "ring")) add_circle(&b, 0, 0.5);
  if (!strcmp(name, "eccentric")) add_circle(&b, 0.19 * rayl_phase(1), 0.8);
  if (!strcmp(name, "speck")) add_circle(&b, 0.3, 1e-4);
  if (!strcmp(name, "ellipse"))
    add_loop(&b, 1, (rayl_side[]){rayl_side_curved(ellipse, NULL, 0, 2 * pi)});
  if (!strcmp(name, "c"))
    POLYGON(&b, {c, s, 2 * pi - .6}, {c, -s, pi}, {.7 * c, -.7 * s, .6 - 2 * pi},
            {.7 * c, .7 * s, pi});
  if (!strcmp(name, "tooth"))
    POLYGON(&b, {-2, 0}, {-.13, 0}, {0, 1}, {.13, 0}, {2, 0}, {2, 2}, {-2, 2});
  if (!strcmp(name, "wedge")) POLYGON(&b, {0, 0}, {1, 0}, {.7, .187});
  if (!strcmp(name, "fillets"))
    POLYGON(&b, {-1, -1}, {.7, -1, pi / 2}, {1, -.7}, {1, 0}, {.02, 0, -pi / 2}, {0, .02}, {0, 1},
            {-1, 1});
  if (!strcmp(name, "cusp")) POLYGON(&b, {-1, 0, 1.5}, {1, 0, pi / 6 - 1.5});
  if (!strcmp(name, "slot"))
    POLYGON(&b, {0, 0}, {1, .2}, {1, .5}, {20, 2}, {20, 2.01}, {1, .51}, {.8, 1.3, 2});
  if (!strcmp(name, "posts")) add_posts(&b);
  return b.section;
}

rayl_section test_gap_section(rayl_arena *arena, double gap) {
  builder b = begin(arena);
  POLYGON(&b, {-1, -1}, {1, -1}, {1, 1}, {-1, 1});
  add_circle(&b, 0, 1 - gap);
  return b.section;
}

static double uniform(uint64_t *state) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return ldexp((double)((*state ^ *state >> 29) * 0xbf58476d1ce4e5b9 >> 11), -53);
}

static void add_star(builder *b, uint64_t *state, double complex centre, double radius, int most) {
  const int count = 3 + (int)(uniform(state) * (most - 2));
  double rows[MOST_SIDES][3];
  const double phase = 7 * uniform(state);
  for (int j = 0; j < count; j++) {
    const double complex z =
        centre + radius * (0.15 + 0.85 * uniform(state)) *
                     rayl_phase(phase + 2 * RAYL_PI * (j + uniform(state)) / count);
    rows[j][0] = creal(z), rows[j][1] = cimag(z);
    rows[j][2] = uniform(state) < 0.2 ? 3 * uniform(state) - 1.5 : 0;
  }
  add_polygon(b, count, (const double(*)[3])rows);
}

// The least distance from the newest loop to the others, negative if it is out of place.
static double clearance(const builder *b) {
  const rayl_loop newest = b->loops[b->section.loop_count - 1];
  double least = INFINITY;
  for (const rayl_loop *loop = b->loops; loop->sides != newest.sides; loop++) {
    for (int j = 0; j < 16 * newest.count; j++) {
      const double complex z = rayl_side_at(&newest.sides[j / 16], j % 16 / 16.0).z;
      least = fmin(least, rayl_loop_nearest(*loop, z, INFINITY).distance);
    }
    for (int j = 0; j < loop->count; j++)
      least = fmin(least, rayl_loop_nearest(newest, loop->sides[j].from, INFINITY).distance);
  }
  return least;
}

static bool is_fair(const builder *b) {
  rayl_contact contact;
  for (int s = 0; s < b->section.side_count; s++)
    if (fabs(b->sides[s].angle - RAYL_PI) > 165 * RAYL_PI / 180) return false;
  return clearance(b) >= 0.01 * b->section.size && !rayl_contact_find(&b->section, &contact);
}

rayl_section test_random_section(rayl_arena *arena, uint64_t seed) {
  builder b = begin(arena);
  const int loops = 1 + (int)(seed % 5);
  for (int attempt = 0; b.section.loop_count < (attempt < 200 ? loops : 1); attempt++) {
    const rayl_section before = b.section;
    const double x = uniform(&seed) - 0.5, y = uniform(&seed) - 0.5;
    const double radius = 0.03 + 0.3 * uniform(&seed);
    if (!before.loop_count)
      add_star(&b, &seed, 0, 1, 14);
    else if (uniform(&seed) < 0.4)
      add_circle(&b, rayl_complex(x, y), radius);
    else
      add_star(&b, &seed, rayl_complex(x, y), radius, 6);
    if (!is_fair(&b)) b.section = before;
  }
  return b.section;
}

rayl_mesh_request test_request(rayl_arena *arena, const rayl_section *section, double thinnest) {
  rayl_layering *const layers = RAYL_NEW(arena, rayl_layering, section->side_count);
  double *const corner_size = RAYL_NEW(arena, double, section->side_count);
  for (int s = 0; s < section->side_count; s++) {
    const rayl_side *const side = &section->sides[s];
    if (side->wall != RAYL_AXIS) layers[s] = (rayl_layering){thinnest, 25 * thinnest, 2.5};
    if (side->angle != RAYL_PI && !(section->revolved && creal(side->from) == 0))
      corner_size[s] = thinnest * (side->angle > RAYL_PI ? 0.04 : 2);
  }
  return (rayl_mesh_request){.longest = INFINITY, .layers = layers, .corner_size = corner_size};
}
