// SPDX-License-Identifier: GPL-3.0-or-later
// A line of the journal is: the CRC-32 of the rest, the point's number, its row. A line that fails
// its check is ignored, so that its point is solved again.
#include "studies/sweep/ledger.h"

#include <pthread.h>
#include <stdlib.h>
#include <zlib.h>

#include "base/progress.h"
#include "io/journal.h"
#include "studies/sweep/line.h"

// Long batches keep neighbours together. Towards the end they shrink, so all workers end together.
enum { LONGEST_BATCH = 64, CHECK_DIGITS = 8 };

// Release 0.1.0 wrote fewer columns, and no edition.
static const char *const EDITION = ", edition 2";

struct rayl_ledger {
  const rayl_study *study;
  rayl_journal *journal;
  int lines;     // of the study
  off_t *places; // in the journal, of each point and then of each of those; 0 while it has none
  int done;

  pthread_mutex_t lock;
  int workers, next, unassigned, lines_done;
  bool fitting;
  rayl_progress progress;
  rayl_status status;
  char failure[512]; // rayl_failure() belongs to the thread that failed
};

// The point of a sound line, or -1.
static int point_of(const rayl_ledger *ledger, char *line, char **row) {
  char *rest = NULL;
  const unsigned long check = strtoul(line, &rest, 16);
  if (rest != line + CHECK_DIGITS || check != crc32_z(0, (const void *)rest, strlen(rest)))
    return -1;
  const long point = strtol(rest + 1, &rest, 10);
  *row = rest + 1;
  return *rest == ',' && point >= 0 && point - ledger->lines < ledger->study->count ? (int)point
                                                                                    : -1;
}

static void enter(rayl_ledger *ledger, int point, off_t place) {
  ledger->places[point] = place;
  if (point < ledger->study->count)
    ledger->done++;
  else
    ledger->lines_done++;
}

static void take_stock(rayl_ledger *ledger) {
  char *line = NULL, *row = NULL;
  for (off_t place = ledger->journal->start, next = place;
       (line = rayl_journal_read(ledger->journal, &next)); place = next) {
    const int point = point_of(ledger, line, &row);
    if (point >= 0 && !ledger->places[point]) enter(ledger, point, place);
  }
}

rayl_status rayl_ledger_open(rayl_arena *arena, const rayl_study *study, const char *folder,
                             const char *heading, unsigned long identity, bool resume,
                             rayl_ledger **ledger) {
  rayl_ledger *const l = *ledger = RAYL_NEW(arena, rayl_ledger, 1);
  *l = (rayl_ledger){.study = study,
                     .lines = rayl_line_count(study),
                     .places = RAYL_NEW(arena, off_t, study->count + rayl_line_count(study)),
                     .lock = PTHREAD_MUTEX_INITIALIZER};
  const char *const header =
      rayl_arena_format(arena, "# the finished rows of sweep %08lx%s\ncheck,point,%s", identity,
                        study->first_columns ? "" : EDITION, heading);
  RAYL_TRY(rayl_journal_open(arena, folder, RAYL_LEDGER_FILE, header, resume, &l->journal));
  take_stock(l);
  return RAYL_OK;
}

bool rayl_ledger_is_of_first_release(const char *folder) {
  RAYL_SCRATCH(scratch);
  FILE *const file = fopen(rayl_arena_format(&scratch, "%s/" RAYL_LEDGER_FILE, folder), "re");
  if (!file) return false;
  char title[80] = "";
  const bool first = fgets(title, sizeof title, file) && !strstr(title, EDITION);
  fclose(file);
  return first;
}

int rayl_ledger_done(const rayl_ledger *ledger) { return ledger->done; }

static bool is_done(const rayl_ledger *ledger, int position) {
  return ledger->places[rayl_study_point_on_path(ledger->study, position)];
}

static rayl_batch take(void *context) {
  rayl_ledger *const ledger = context;
  pthread_mutex_lock(&ledger->lock);
  const int end = ledger->status == RAYL_OK ? ledger->study->count : 0;
  const int most = rayl_min(1 + ledger->unassigned / (3 * ledger->workers), LONGEST_BATCH);
  while (ledger->next < end && is_done(ledger, ledger->next)) ledger->next++;
  rayl_batch batch = {ledger->next, 0};
  for (; batch.count < most && ledger->next < end && !is_done(ledger, ledger->next); ledger->next++)
    batch.count++;
  ledger->unassigned -= batch.count;
  pthread_mutex_unlock(&ledger->lock);
  return batch;
}

static rayl_batch take_line(void *context) {
  rayl_ledger *const ledger = context;
  pthread_mutex_lock(&ledger->lock);
  const int end = ledger->status == RAYL_OK ? ledger->lines : 0;
  while (ledger->next < end && ledger->places[ledger->study->count + ledger->next]) ledger->next++;
  const rayl_batch batch = {ledger->next, ledger->next < end};
  ledger->next += batch.count;
  pthread_mutex_unlock(&ledger->lock);
  return batch;
}

// The rows of a fit come all at once, so they say nothing of the time that is left.
static void show_progress(const rayl_ledger *ledger) {
  const int count = ledger->study->count;
  double fraction = (double)ledger->done / count;
  if (ledger->fitting)
    fraction = ledger->lines > 1 ? (double)ledger->lines_done / ledger->lines : -1;
  rayl_progress_update(&ledger->progress, fraction, "%d of %d points", ledger->done, count);
}

static void append(rayl_ledger *ledger, int point, const char *line) {
  const off_t place = ledger->journal->end;
  ledger->status = rayl_journal_append(ledger->journal, line);
  if (ledger->status != RAYL_OK) {
    snprintf(ledger->failure, sizeof ledger->failure, "%s", rayl_failure());
    return;
  }
  enter(ledger, point, place);
  show_progress(ledger);
}

static bool save(void *context, int point, const char *row) {
  RAYL_SCRATCH(scratch);
  rayl_ledger *const ledger = context;
  const char *const rest = rayl_arena_format(&scratch, ",%d,%s", point, row);
  const char *const line = rayl_arena_format(&scratch, "%0*lx%s", CHECK_DIGITS,
                                             crc32_z(0, (const void *)rest, strlen(rest)), rest);
  pthread_mutex_lock(&ledger->lock);
  if (ledger->status == RAYL_OK && !ledger->places[point]) append(ledger, point, line);
  const bool saved = ledger->status == RAYL_OK;
  pthread_mutex_unlock(&ledger->lock);
  return saved;
}

rayl_work_queue rayl_ledger_begin_points(rayl_ledger *ledger, int workers) {
  ledger->workers = workers, ledger->next = 0, ledger->fitting = false;
  ledger->progress.label = "sweep";
  ledger->unassigned = ledger->study->count - ledger->done;
  rayl_progress_begin(&ledger->progress);
  return (rayl_work_queue){take, save, ledger};
}

rayl_work_queue rayl_ledger_begin_lines(rayl_ledger *ledger) {
  ledger->next = 0, ledger->fitting = true;
  ledger->progress.label = ledger->done < ledger->study->count ? "sweep" : "looking for resonances";
  rayl_progress_begin(&ledger->progress);
  return (rayl_work_queue){take_line, save, ledger};
}

rayl_status rayl_ledger_end_work(rayl_ledger *ledger) {
  rayl_progress_end(&ledger->progress);
  return ledger->status == RAYL_OK ? RAYL_OK : rayl_fail(ledger->status, "%s", ledger->failure);
}

rayl_status rayl_ledger_read(rayl_ledger *ledger, int point, char **row) {
  off_t place = ledger->places[point];
  char *const line = place ? rayl_journal_read(ledger->journal, &place) : NULL;
  if (line && point_of(ledger, line, row) == point) return RAYL_OK;
  return rayl_fail(RAYL_SYSTEM, "'%s' has lost a row. Continue with --resume.",
                   ledger->journal->path);
}
