// SPDX-License-Identifier: GPL-3.0-or-later
#include "mesh/adapt/guess.h"

#include "mesh/adapt/survey.h"
#include "mesh/wall/corner.h"

// A disc around a jump has this many times its width for a radius: for the sound, and with
// products.
static const double DISC = 10, PRODUCTS_DISC = 300;
enum { FEW_ORDERS = 4, MANY_ELEMENTS = 8, WAVE_DEGREE = 16 };

// Products are rougher than the sound, most of all around a re-entrant corner.
static int degree_for(const rayl_geometry *geometry, const rayl_demand *demand) {
  const double digits = fmin(-log10(demand->tolerance), 12);
  const int more = !demand->mean_flow ? 2 : geometry->widest_corner > RAYL_PI ? 4 : 3;
  return rayl_max((int)lround(1.2 * digits) + more, 5);
}

// The wave e^{i z x} on [-1, 1] has the coefficient (z/2)^n / n! of degree n.
static double longest_for(int degree, double wavenumber, double tolerance) {
  const int n = degree - 1;
  return 4 / wavenumber * pow(tolerance * tgamma(n + 1), 1.0 / n);
}

// The first coefficient of e^{-(1 + i) s} that an element between s = near and s = far leaves out.
static double layer_error(int degree, double near, double far) {
  return 2 * exp(-(near + far) / 2) * pow((far - near) / sqrt(8), degree + 1) / tgamma(degree + 2);
}

// At a loose tolerance the layer has faded so soon that one element holds all the rest of it.
static bool two_layers_suffice(const rayl_demand *demand, int degree, double first, double last) {
  const double thin = demand->layers.thinnest, thick = demand->layers.thickest;
  return !demand->mean_flow &&
         fmax(layer_error(degree, first / thin, last / thin),
              layer_error(degree, first / thick, last / thick)) < demand->tolerance / 3;
}

// A mean flow has powers of the distance far beyond the exponentials.
static rayl_layering layering_for(const rayl_demand *demand, int degree) {
  const double first = degree * (demand->mean_flow ? 0.28 : 0.33) * demand->layers.thinnest;
  const double depth = fmax(log(0.3 / demand->layers.faded), demand->mean_flow ? 50 : 0);
  const double span = fmax(depth * demand->layers.thickest / first, 2);
  const double steps = two_layers_suffice(demand, degree, first, span * first)
                           ? 1
                           : ceil(log(span) / log(demand->mean_flow ? 2.6 : 2.35));
  return (rayl_layering){first, 0.999 * span * first, pow(span, 1 / steps)};
}

void rayl_mesh_guess_layers(const rayl_geometry *geometry, const rayl_demand *demand,
                            rayl_mesh_draft draft) {
  if (demand->layers.thickest == 0) return;
  const rayl_layering layers = layering_for(demand, draft.resolution->degree);
  draft.resolution->layers = layers;
  for (int s = 0; s < draft.resolution->corner_count; s++) {
    double *const size = &draft.corners[s].size;
    if (rayl_corner_angle(geometry, s) != RAYL_PI && !(*size > 0 && *size < layers.thinnest))
      *size = layers.thinnest;
  }
}

// Outside the layers the velocity goes as r^(pi / angle - 1), unless that power is whole.
static double size_for_sound(double angle, double scale, int degree, double tolerance) {
  const double exponent = RAYL_PI / angle, strength = fabs(exponent - round(exponent));
  if (strength < 1e-9) return 0;
  const double size = scale * degree * degree * pow(tolerance / strength, 1 / exponent) / 4;
  return size < scale ? size : 0;
}

static double lesser(double a, double b) { return a > 0 && b > 0 ? fmin(a, b) : a + b; }

// As where a fillet meets a straight side. The slip is then unbounded, as the log of the distance.
static bool curvature_jumps(const rayl_section *section, int side) {
  const rayl_side *const after = &section->sides[side];
  const double a =
      rayl_side_curvature(rayl_side_at(&section->sides[rayl_side_before(section, side)], 1));
  const double b = rayl_side_curvature(rayl_side_at(after, 0));
  return after->angle == RAYL_PI && fabs(a - b) > 1e-3 * (fabs(a) + fabs(b) + 1 / section->size);
}

// The layers' algebra fails within a few thicknesses of a corner. It would leave a slip that jumps
// there or is unbounded, and a layer whose flux ends in a point. So the slip is tapered, and the
// elements at the corner, whose derivatives are rough, lie where nothing is left of it.
// A taper much shorter than the layer is thick would itself be singular, so a short side has none
// of its slip left.
static rayl_mesh_corner corner_without_layers(const rayl_geometry *geometry,
                                              const rayl_demand *demand, double angle, bool jumps,
                                              double scale, double delta, int degree) {
  rayl_mesh_corner corner = {.size = size_for_sound(angle, scale, degree, demand->tolerance)};
  const double room = fmax(scale, geometry->across / 2);
  if (demand->mean_flow && (jumps || angle != RAYL_PI)) {
    const bool singular = jumps || corner.size > 0; // the slip takes more derivatives of that
    corner.taper = fmin(1.5 * delta, room / 4);
    corner.disc = fmin(3.5 * corner.taper, room / 2);
    corner.size = singular ? 0.4 * corner.taper : corner.taper;
    if (singular) corner.gentle = corner.size;
  } else if (jumps || corner.size > 0) {
    corner.taper = fmin(1.5 * delta, room / 4);
    if (jumps) corner.disc = fmin(delta, scale / 100);
    corner.size = lesser(corner.size, corner.disc);
  }
  if (corner.gentle == 0 && corner.size > 0 && (jumps || angle > RAYL_PI))
    corner.gentle = fmax(corner.size, scale / 30);
  return corner;
}

// Fluid passes an impedance Z at full speed up to viscosity / Z from a wall. A larger element there
// loses some of the flow, which changes the whole field by more than its own error shows.
static double size_beside_impedance(const rayl_problem *problem, const rayl_section *section,
                                    int side, double scale, int degree, double tolerance) {
  const int pair[] = {section->sides[side].wall,
                      section->sides[rayl_side_before(section, side)].wall};
  const rayl_case_wall *const walls = problem->definition->walls;
  const rayl_fluid *const fluid = &problem->setup.fluid;
  for (int i = 0; i < 2 && pair[0] != RAYL_AXIS && pair[1] != RAYL_AXIS; i++) {
    const rayl_case_wall *const end = &walls[pair[i]];
    if (!(end->impedance || end->radiation) || walls[pair[1 - i]].kind != RAYL_WALL) continue;
    const double speed = end->radiation ? fmin(problem->omega * scale, fluid->c) : fluid->c;
    return degree * fmax(0.3 * degree * tolerance * scale, fluid->nu / speed);
  }
  return 0;
}

static rayl_mesh_corner guess_corner(const rayl_problem *problem, const rayl_geometry *geometry,
                                     const rayl_demand *demand, int side, int degree) {
  const double angle = rayl_corner_angle(geometry, side);
  const double scale = rayl_mesh_geometry_of(geometry)->coarse.corner_scale[side];
  const bool jumps = demand->driven && rayl_corner_jumps(problem, geometry, side);
  const bool rough = demand->mean_flow && curvature_jumps(rayl_section_of(geometry), side);
  if (demand->layers.thickest == 0)
    return corner_without_layers(geometry, demand, angle, jumps || rough, scale,
                                 rayl_layer_thickness(problem), degree);
  rayl_mesh_corner corner = {0};
  const double inner = fmin(demand->layers.thinnest, scale);
  if (angle > RAYL_PI) corner.size = inner * fmin(1, 30 * pow(demand->tolerance, 0.75));
  // A convex corner's flow is smooth enough for all but a tight tolerance or a thick layer.
  if (angle < RAYL_PI)
    corner.size = 60 * inner * cbrt(demand->tolerance * geometry->across / inner);
  corner.size = lesser(corner.size, size_beside_impedance(problem, rayl_section_of(geometry), side,
                                                          scale, degree, demand->tolerance));
  if (jumps) {
    corner.disc = DISC * rayl_jump_width(problem, geometry);
    corner.size = lesser(corner.size, corner.disc / 2);
    // The products have a pressure like r^-3 there, which depends on how the piston is sealed.
    if (demand->mean_flow) {
      corner.disc =
          fmax(corner.disc, fmin(PRODUCTS_DISC * rayl_jump_width(problem, geometry), scale / 4));
      corner.gentle = corner.size;
    }
  }
  return corner;
}

// Up to two factors the orders are known. Beyond, a few strong ones go on in steps of twice the
// highest, while a long decaying spectrum hardly grows.
static void guess_orders(int factors, rayl_mesh_resolution *resolution) {
  const int drive = resolution->drive;
  resolution->modes = drive * (factors <= 2 ? rayl_max(factors, 1) : drive <= FEW_ORDERS ? 4 : 2);
  resolution->guard = factors <= 2 ? 0 : drive <= FEW_ORDERS ? 2 * drive : drive;
}

static rayl_mesh_draft draft_bulk(rayl_arena *arena, const rayl_geometry *geometry,
                                  const rayl_demand *demand, int degree) {
  const rayl_mesh_draft draft = rayl_mesh_draft_coarsest(arena, geometry, degree);
  draft.resolution->longest = fmin((demand->mean_flow ? 0.25 : 0.6) * draft.resolution->longest,
                                   longest_for(degree, demand->wavenumber, demand->tolerance));
  return draft;
}

static void grade(const rayl_problem *problem, const rayl_geometry *geometry,
                  const rayl_demand *demand, rayl_mesh_draft draft) {
  for (int s = 0; s < draft.resolution->corner_count; s++)
    draft.corners[s] = guess_corner(problem, geometry, demand, s, draft.resolution->degree);
  rayl_mesh_guess_layers(geometry, demand, draft);
}

// Across many wavelengths, fewer elements of a higher degree are cheaper.
static int cheapest_degree(const rayl_problem *problem, const rayl_geometry *geometry,
                           const rayl_demand *demand) {
  const int lowest = degree_for(geometry, demand);
  if (MANY_ELEMENTS * longest_for(lowest, demand->wavenumber, demand->tolerance) >
      rayl_section_of(geometry)->size)
    return lowest;
  int best = lowest;
  double least = INFINITY;
  for (int degree = lowest; degree <= WAVE_DEGREE; degree += 2) {
    RAYL_SCRATCH(scratch);
    const rayl_mesh_draft draft = draft_bulk(&scratch, geometry, demand, degree);
    grade(problem, geometry, demand, draft);
    const double cost = rayl_mesh_cost(geometry, draft.resolution);
    if (!(cost < 1.2 * least)) break;
    if (cost < least) best = degree, least = cost;
  }
  return best;
}

rayl_status rayl_mesh_guess(rayl_arena *arena, const rayl_problem *problem,
                            const rayl_geometry *geometry, const rayl_demand *demand,
                            const rayl_resolution **resolution) {
  rayl_mesh_draft draft =
      draft_bulk(arena, geometry, demand, cheapest_degree(problem, geometry, demand));
  rayl_mesh_resolution *own = draft.resolution;
  if (demand->driven) {
    RAYL_TRY(rayl_mesh_survey(arena, problem, geometry, demand->tolerance, &draft));
    own = draft.resolution;
    guess_orders(demand->factors, own);
  } else if (geometry->dimension == 3) {
    const int least = demand->at_least ? rayl_mesh_resolution_of(demand->at_least)->modes : 0;
    own->modes = rayl_max(demand->order, least);
  }
  grade(problem, geometry, demand, draft);
  *resolution = (const rayl_resolution *)own;
  return RAYL_OK;
}

const rayl_resolution *rayl_mesh_retune(rayl_arena *arena, const rayl_problem *problem,
                                        const rayl_geometry *geometry, const rayl_demand *demand,
                                        const rayl_resolution *resolution) {
  const rayl_mesh_draft draft =
      rayl_mesh_draft_create(arena, rayl_mesh_resolution_of(resolution), 0);
  for (int s = 0; s < draft.resolution->corner_count; s++) {
    const rayl_mesh_corner own =
        guess_corner(problem, geometry, demand, s, degree_for(geometry, demand));
    draft.corners[s].taper = own.taper, draft.corners[s].disc = own.disc;
  }
  draft.resolution->sound_only = !demand->mean_flow;
  return (const rayl_resolution *)draft.resolution;
}
