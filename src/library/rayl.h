// SPDX-License-Identifier: GPL-3.0-or-later
// Rayl as a library: load a case, solve it or find its modes, and evaluate the fields.
//
//     cc program.c $(pkg-config --cflags --libs rayl)
//
// No function prints, handles a signal or ends the program. Any number of threads may solve at
// once, with one job or with several. An outcome is used by one thread at a time.
#ifndef RAYL_H
#define RAYL_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// The first four are the exit codes of the rayl command.
typedef enum {
  RAYL_DONE = 0,
  RAYL_SYSTEM_ERROR = 1, // disk, memory, compiler
  RAYL_CASE_ERROR = 2,   // the case or the request is wrong
  RAYL_NOT_RESOLVED = 3, // no trustworthy result
  RAYL_INTERRUPTED = 4,  // by the request's progress function
} rayl_code;

// Why this thread's last call failed, and what to try.
const char *rayl_message(void);

const char *rayl_version(void);

// A case that is compiled and ready to solve.
typedef struct rayl_job rayl_job;

// Text that stands in for a file: the case itself, or one that it names, such as an outline.
typedef struct {
  const char *name, *text;
} rayl_text;

// Reads and compiles a case. `texts` is NULL, or a list that ends with a NULL name. `options` is
// NULL, or a list of the command's limits on a case, such as "--max-nodes=500000", that ends with
// NULL. The script and the C compiler run in a child process.
rayl_code rayl_job_load(const char *path, const rayl_text *texts, const char *const *options,
                        rayl_job **job);

// What the case printed while it was read.
const char *rayl_job_log(const rayl_job *job);

// The name and the default of the case's params, from index 0. False after the last.
bool rayl_job_parameter(const rayl_job *job, int index, const char **name, double *value);

// Its outcomes stay valid.
void rayl_job_free(rayl_job *job);

typedef struct {
  const char *name; // a param, "omega" or "frequency"
  double value;
} rayl_value;

// How to solve. Any member may be NULL, and so may the request.
typedef struct {
  const rayl_value *set;      // ends with a NULL name
  const char *const *options; // as on the command line, such as "--model=linear"; ends with NULL

  // Called on the calling thread, up to ten times a second. `fraction` runs from 0 to 1, and is
  // negative if unknown. Returning false ends the call with RAYL_INTERRUPTED.
  bool (*progress)(void *context, const char *label, double fraction, const char *detail);
  void *context;
} rayl_request;

// What a run or a search for modes found.
typedef struct rayl_outcome rayl_outcome;

// As `rayl run` and `rayl modes`, on one thread and without writing a file. With RAYL_NOT_RESOLVED
// the outcome holds what exists; with any other failure it is NULL.
rayl_code rayl_job_run(rayl_job *job, const rayl_request *request, rayl_outcome **outcome);
rayl_code rayl_job_modes(rayl_job *job, const rayl_request *request, rayl_outcome **outcome);

// As `rayl sweep`, which writes its table to `folder`. The options include "--over=...".
rayl_code rayl_job_sweep(rayl_job *job, const rayl_request *request, const char *folder);

// The text of summary.json, with the warnings. It lives as long as the outcome.
const char *rayl_outcome_summary(const rayl_outcome *outcome);

// One number of the summary, by a path such as "modes/0/frequency". NaN if there is none.
double rayl_outcome_number(const rayl_outcome *outcome, const char *path);

// 2 or 3: the coordinates of a point, and the components of a vector.
int rayl_outcome_dimension(const rayl_outcome *outcome);

// Evaluates a field at `count` points, as exactly as at a probe, and writes each value's real and
// imaginary part. A field has its name in result.h5: "p1", "t2", "vx0", "lagrangian_y". The
// pressure of mode N, from 1, is "pN". A point of a run may lie beyond an open side. Any other
// point outside the domain is RAYL_CASE_ERROR.
rayl_code rayl_outcome_at(rayl_outcome *outcome, const char *field, size_t count,
                          const double *points, double (*values)[2]);

// Writes the files that the command would.
rayl_code rayl_outcome_save(rayl_outcome *outcome, const char *folder);

void rayl_outcome_free(rayl_outcome *outcome);

#ifdef __cplusplus
}
#endif
#endif
