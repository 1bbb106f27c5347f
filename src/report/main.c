// SPDX-License-Identifier: GPL-3.0-or-later
// rayl-report DIR [--quiet]: draws a stored result. `rayl report` and --report start it.
#include <signal.h>

#include "base/heap.h"
#include "base/numbers.h"
#include "base/progress.h"
#include "report/reports.h"

static const struct {
  const char *command;
  rayl_status (*draw)(rayl_arena *arena, const rayl_stored *stored, rayl_page *page);
} reports[] = {
    {"run", rayl_report_run},
    {"modes", rayl_report_modes},
    {"sweep", rayl_report_sweep},
    {"converge", rayl_report_converge},
};

static rayl_status draw(const char *folder) {
  RAYL_SCRATCH(arena);
  rayl_stored stored;
  // First to leave alone a folder that holds no result, then again under the folder's lock, so that
  // the report is of the result beside it.
  RAYL_TRY(rayl_stored_open(&arena, folder, &stored));
  rayl_arena_release(&arena);
  RAYL_TRY(rayl_folder_check(folder, (const char *[]){RAYL_REPORT_FILE, NULL}));
  rayl_transaction *transaction = NULL;
  RAYL_TRY(rayl_transaction_begin(&arena, folder, RAYL_ADDITION, &transaction));
  RAYL_TRY(rayl_stored_open(&arena, folder, &stored));

  int kind = 0;
  while (kind < RAYL_LENGTH(reports) && strcmp(reports[kind].command, stored.command) != 0) kind++;
  if (kind == RAYL_LENGTH(reports))
    return rayl_fail(RAYL_INPUT, "this Rayl cannot draw the result of '%s'. Use a newer Rayl.",
                     stored.command);

  rayl_page *const page = rayl_report_begin(&arena, &stored, transaction);
  RAYL_TRY(reports[kind].draw(&arena, &stored, page));
  rayl_page_section(page, "The case");
  rayl_page_text(page, RAYL_LISTING, "%s", stored.case_text);
  RAYL_TRY(rayl_page_finish(page));
  return rayl_transaction_commit(transaction);
}

int main(int argc, char **argv) {
  const bool quiet = argc == 3 && strcmp(argv[2], "--quiet") == 0;
  if (argc != 2 + quiet) {
    fputs("rayl-report is a part of Rayl. Try 'rayl report DIR'.\n", stderr);
    return RAYL_INPUT;
  }
  rayl_heap_prepare();
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  rayl_progress_enable(!quiet);
  rayl_status status = draw(argv[1]);
  const bool slash = *argv[1] && strchr(argv[1], '\0')[-1] == '/';
  if (status == RAYL_OK && !quiet &&
      (printf("Wrote %s%s" RAYL_REPORT_FILE "\n", argv[1], slash ? "" : "/") < 0 ||
       fflush(stdout) != 0))
    status = rayl_fail(RAYL_SYSTEM, "cannot write to standard output.");
  if (status != RAYL_OK) fprintf(stderr, "rayl: %s\n", rayl_failure());
  return (int)status;
}
