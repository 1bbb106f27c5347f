// SPDX-License-Identifier: GPL-3.0-or-later
// Finds the first resonance of a can of air, drives it there, and prints the sound along a radius.
//
//     cc resonance.c $(pkg-config --cflags --libs rayl) -o resonance
#include <rayl.h>
#include <stdio.h>

static const char can[] = "return {\n"
                          "  domain = disk { radius = param('radius', 0.05) },\n"
                          "  fluid = air { celsius = 20 },\n"
                          "  frequency = 2000,\n"
                          "  walls = { outer = { velocity = vec(1e-4, 0) } },\n"
                          "}\n";

static rayl_code find_resonance(rayl_job *job, double *frequency) {
  const rayl_request request = {.options = (const char *[]){"--count=1", NULL}};
  rayl_outcome *modes = NULL;
  const rayl_code code = rayl_job_modes(job, &request, &modes);
  if (code == RAYL_DONE) {
    *frequency = rayl_outcome_number(modes, "modes/0/frequency");
    printf("%.3f Hz, Q = %.1f\n", *frequency, rayl_outcome_number(modes, "modes/0/q"));
  }
  rayl_outcome_free(modes);
  return code;
}

static rayl_code print_sound(rayl_job *job, double frequency) {
  enum { COUNT = 3 };
  const double points[COUNT][2] = {{0.01, 0}, {0.03, 0}, {0.05, 0}};
  double pressures[COUNT][2];
  const rayl_request request = {.set = (const rayl_value[]){{"frequency", frequency}, {NULL, 0}}};
  rayl_outcome *run = NULL;
  rayl_code code = rayl_job_run(job, &request, &run);
  if (code == RAYL_DONE) code = rayl_outcome_at(run, "p1", COUNT, points[0], pressures);
  for (int i = 0; code == RAYL_DONE && i < COUNT; i++)
    printf("x = %.2f m: p1 = %.4f %+.4fi Pa\n", points[i][0], pressures[i][0], pressures[i][1]);
  rayl_outcome_free(run);
  return code;
}

int main(void) {
  rayl_job *job = NULL;
  double frequency = 0;
  const rayl_text texts[] = {{"can.lua", can}, {NULL, NULL}};
  rayl_code code = rayl_job_load("can.lua", texts, NULL, &job);
  if (code == RAYL_DONE) code = find_resonance(job, &frequency);
  if (code == RAYL_DONE) code = print_sound(job, frequency);
  if (code != RAYL_DONE) fprintf(stderr, "%s\n", rayl_message());
  rayl_job_free(job);
  return (int)code;
}
