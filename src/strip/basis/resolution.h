// SPDX-License-Identifier: GPL-3.0-or-later
// How finely the strip is divided: Chebyshev elements across, Fourier modes around.
#pragma once

#include <stdbool.h>

enum {
  RAYL_MAX_ELEMENTS = 96,
  RAYL_MAX_MODES = 4096,
  RAYL_LEAST_DEGREE = 8,
  RAYL_LEAST_MODES = 4,
};

typedef struct {
  int elements;
  double breaks[RAYL_MAX_ELEMENTS + 1]; // from 0 to 1
  int degree[RAYL_MAX_ELEMENTS];
  int modes; // -modes..modes
} rayl_strip_resolution;

rayl_strip_resolution rayl_strip_single(int degree, int modes);

// Of one continuous scalar field.
int rayl_strip_functions(const rayl_strip_resolution *resolution);
double rayl_strip_unknowns(const rayl_strip_resolution *resolution);

int rayl_strip_highest_degree(const rayl_strip_resolution *resolution);

// Makes `resolution` at least as fine as `other` everywhere, as far as there are elements to spare.
void rayl_strip_include(rayl_strip_resolution *resolution, const rayl_strip_resolution *other);

// Halves elements until none has a degree at which two are cheaper than one. That is higher where
// the transforms around weigh more, on a map that is not `separable`. False if it would take too
// many elements.
bool rayl_strip_split(rayl_strip_resolution *resolution, bool separable);

// A layer e^{-(1-i) s / thickness}, with s the across coordinate from its wall. Its thickness
// varies between `thinnest` and `thickest`, and it is to be resolved to e^{-decay}.
typedef struct {
  double thinnest, thickest, decay;
} rayl_layer_scale;

// Gives each side's layer an element of its own, or raises the degree where that is cheaper.
// A side without a layer is all zeros.
void rayl_strip_add_layers(rayl_strip_resolution *resolution, const rayl_layer_scale layers[2]);
