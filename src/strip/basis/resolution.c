// SPDX-License-Identifier: GPL-3.0-or-later
#include "strip/basis/resolution.h"

#include "base/numbers.h"

rayl_strip_resolution rayl_strip_single(int degree, int modes) {
  return (rayl_strip_resolution){
      .elements = 1, .breaks = {0, 1}, .degree = {degree}, .modes = modes};
}

int rayl_strip_functions(const rayl_strip_resolution *resolution) {
  int count = 1;
  for (int e = 0; e < resolution->elements; e++) count += resolution->degree[e];
  return count;
}

double rayl_strip_unknowns(const rayl_strip_resolution *resolution) {
  return rayl_strip_functions(resolution) * (2.0 * resolution->modes + 1);
}

int rayl_strip_highest_degree(const rayl_strip_resolution *resolution) {
  int highest = 0;
  for (int e = 0; e < resolution->elements; e++) highest = rayl_max(highest, resolution->degree[e]);
  return highest;
}

// Makes two elements of element e, both with its degree.
static bool divide(rayl_strip_resolution *resolution, int e, double at) {
  if (resolution->elements == RAYL_MAX_ELEMENTS) return false;
  for (int i = resolution->elements++; i > e; i--) {
    resolution->breaks[i + 1] = resolution->breaks[i];
    resolution->degree[i] = resolution->degree[i - 1];
  }
  resolution->breaks[e + 1] = at;
  return true;
}

void rayl_strip_include(rayl_strip_resolution *resolution, const rayl_strip_resolution *other) {
  resolution->modes = rayl_max(resolution->modes, other->modes);
  for (int o = 0; o < other->elements; o++)
    for (int e = 0; e < resolution->elements; e++) {
      const double left = other->breaks[o], right = other->breaks[o + 1];
      if (resolution->breaks[e + 1] <= left || resolution->breaks[e] >= right) continue;
      if (right < resolution->breaks[e + 1]) divide(resolution, e, right);
      resolution->degree[e] = rayl_max(resolution->degree[e], other->degree[o]);
    }
}

bool rayl_strip_split(rayl_strip_resolution *resolution, bool separable) {
  const int highest = separable ? 56 : 72;
  for (int e = 0; e < resolution->elements; e++)
    while (resolution->degree[e] > highest) {
      resolution->degree[e] = resolution->degree[e] / 2 + RAYL_LEAST_DEGREE;
      if (!divide(resolution, e, (resolution->breaks[e] + resolution->breaks[e + 1]) / 2))
        return false;
    }
  return true;
}

// The layer's Chebyshev coefficients on an element of this width fall like
// exp(-n^2 thickness / (2 width)).
static double layer_degree(double width, rayl_layer_scale layer) {
  return fmin(sqrt(2 * layer.decay * width / layer.thinnest), 1e6);
}

void rayl_strip_add_layers(rayl_strip_resolution *resolution, const rayl_layer_scale layers[2]) {
  const int last = resolution->elements - 1;
  const double smooth[] = {resolution->degree[0], resolution->degree[last]};
  const double width[] = {resolution->breaks[1], 1 - resolution->breaks[last]};
  for (int side = 0; side < 2; side++) {
    const double depth = layers[side].decay * layers[side].thickest;
    if (depth == 0) continue;
    int e = side * (resolution->elements - 1);
    if (depth < 0.42 * width[side] && divide(resolution, e, side ? 1 - depth : depth)) {
      e += side;
      resolution->degree[e] = 0;
    }
    const double own = resolution->breaks[e + 1] - resolution->breaks[e];
    const double a = layer_degree(own, layers[side]), b = smooth[side] * sqrt(own / width[side]);
    resolution->degree[e] = rayl_max(resolution->degree[e], (int)ceil(fmax(a, b) + fmin(a, b) / 8));
  }
}
