// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/kept.h"

typedef struct kept_object {
  const struct kept_object *next;
  rayl_kept_maker *maker;
  double complex key;
  const void *object;
} kept_object;

struct rayl_kept_domain {
  rayl_kept_domain *next;
  const rayl_mesh_resolution *resolution;
  rayl_arena *arena;
  pthread_mutex_t lock;
  const kept_object *objects;
};

typedef struct rayl_kept_domains {
  rayl_arena *arena;
  pthread_mutex_t lock;
  rayl_kept_domain *first;
} kept_domains;

const rayl_geometry *rayl_mesh_geometry_for_many(rayl_arena *arena, const rayl_geometry *geometry) {
  rayl_mesh_geometry *const copy = RAYL_NEW(arena, rayl_mesh_geometry, 1);
  *copy = *rayl_mesh_geometry_of(geometry);
  copy->kept = RAYL_NEW(arena, kept_domains, 1);
  *copy->kept = (kept_domains){rayl_arena_child(arena), PTHREAD_MUTEX_INITIALIZER, NULL};
  return &copy->base;
}

static bool have_the_same_points(const rayl_mesh_resolution *a, const rayl_mesh_resolution *b) {
  bool same = a->degree == b->degree && a->modes == b->modes && a->sound_only == b->sound_only &&
              a->longest == b->longest && a->layers.thinnest == b->layers.thinnest &&
              a->layers.thickest == b->layers.thickest && a->layers.growth == b->layers.growth &&
              a->spot_count == b->spot_count;
  for (int s = 0; same && s < a->corner_count; s++)
    same = a->corners[s].size == b->corners[s].size && a->corners[s].gentle == b->corners[s].gentle;
  for (int i = 0; same && i < a->spot_count; i++)
    same = a->spots[i].size == b->spots[i].size &&
           a->spots[i].point.patch == b->spots[i].point.patch &&
           a->spots[i].point.at == b->spots[i].point.at;
  return same;
}

rayl_kept_domain *rayl_kept_domain_for(const rayl_geometry *geometry,
                                       const rayl_mesh_resolution *resolution) {
  kept_domains *const all = rayl_mesh_geometry_of(geometry)->kept;
  if (!all) return NULL;
  RAYL_SCRATCH(locked);
  rayl_arena_lock(&locked, &all->lock);
  for (rayl_kept_domain *kept = all->first; kept; kept = kept->next)
    if (have_the_same_points(kept->resolution, resolution)) return kept;
  rayl_kept_domain *const kept = RAYL_NEW(all->arena, rayl_kept_domain, 1);
  *kept =
      (rayl_kept_domain){.next = all->first,
                         .resolution = rayl_mesh_draft_create(all->arena, resolution, 0).resolution,
                         .arena = rayl_arena_child(all->arena),
                         .lock = PTHREAD_MUTEX_INITIALIZER};
  all->first = kept;
  return NULL;
}

const void *rayl_kept_object(rayl_kept_domain *kept, rayl_kept_maker *make, double complex key,
                             const void *context) {
  RAYL_SCRATCH(locked);
  rayl_arena_lock(&locked, &kept->lock);
  for (const kept_object *at = kept->objects; at; at = at->next)
    if (at->maker == make && at->key == key) return at->object;
  kept_object *const made = RAYL_NEW(kept->arena, kept_object, 1);
  *made = (kept_object){kept->objects, make, key, make(kept->arena, context)};
  kept->objects = made;
  return made->object;
}
