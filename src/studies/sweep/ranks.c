// SPDX-License-Identifier: GPL-3.0-or-later
#include "studies/sweep/ranks.h"

#include <stdlib.h>

static int rank, count = 1;

int rayl_rank(void) { return rank; }
int rayl_rank_count(void) { return count; }

#ifdef RAYL_MPI

#include <mpi.h>
#include <pthread.h>
#include <time.h>

// A failure of MPI itself ends all ranks, by its default handler. The saved rows remain.
enum { TAKE, BATCH, ROW, SIGN_OFF };

static pthread_mutex_t one_caller = PTHREAD_MUTEX_INITIALIZER;

static void leave(void *unused) {
  (void)unused;
  MPI_Finalize();
}

rayl_status rayl_ranks_join(rayl_arena *arena) {
  // Starting MPI without a launcher would start a daemon, for nothing.
  if (!getenv("OMPI_COMM_WORLD_SIZE") && !getenv("PMIX_RANK") && !getenv("PMI_RANK"))
    return RAYL_OK;
  int level = 0;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &level);
  rayl_arena_defer(arena, leave, NULL);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &count);
  if (level >= MPI_THREAD_SERIALIZED) return RAYL_OK;
  return rayl_fail(RAYL_SYSTEM, "this MPI library does not allow threads. Use Open MPI.");
}

rayl_status rayl_ranks_agree(rayl_status status, unsigned long identity) {
  unsigned long most[] = {status != RAYL_OK, identity, ~identity};
  if (count > 1) MPI_Allreduce(MPI_IN_PLACE, most, 3, MPI_UNSIGNED_LONG, MPI_MAX, MPI_COMM_WORLD);
  if (status != RAYL_OK || (!most[0] && most[1] == ~most[2])) return status;
  return rayl_fail(RAYL_INPUT, "the ranks differ in their case or options. Give all the same "
                               "solver and command line.");
}

static rayl_batch take(void *unused) {
  (void)unused;
  int batch[2];
  pthread_mutex_lock(&one_caller);
  MPI_Sendrecv(NULL, 0, MPI_BYTE, 0, TAKE, batch, 2, MPI_INT, 0, BATCH, MPI_COMM_WORLD,
               MPI_STATUS_IGNORE);
  pthread_mutex_unlock(&one_caller);
  return (rayl_batch){batch[0], batch[1]};
}

// A row travels while the next point is solved, since rank 0 looks for messages only now and then.
static MPI_Request last_row = MPI_REQUEST_NULL;
static rayl_arena last_row_memory;

static void await_last_row(void) {
  MPI_Wait(&last_row, MPI_STATUS_IGNORE);
  rayl_arena_release(&last_row_memory);
}

// No answer is awaited. If rank 0 cannot save, the next batch is empty.
static bool save(void *unused, int point, const char *row) {
  (void)unused;
  pthread_mutex_lock(&one_caller);
  await_last_row();
  const char *const message = rayl_arena_format(&last_row_memory, "%d %s", point, row);
  MPI_Isend(message, (int)strlen(message), MPI_BYTE, 0, ROW, MPI_COMM_WORLD, &last_row);
  pthread_mutex_unlock(&one_caller);
  return true;
}

rayl_work_queue rayl_ranks_remote_queue(void) { return (rayl_work_queue){take, save, NULL}; }

void rayl_ranks_sign_off(void) {
  await_last_row();
  MPI_Send(NULL, 0, MPI_BYTE, 0, SIGN_OFF, MPI_COMM_WORLD);
}

// A blocking receive would spin on the core that this rank's workers need.
static char *receive(rayl_arena *arena, MPI_Status *envelope) {
  for (int arrived = 0;; nanosleep(&(struct timespec){.tv_nsec = 300000}, NULL)) {
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, envelope);
    if (arrived) break;
  }
  int size = 0;
  MPI_Get_count(envelope, MPI_BYTE, &size);
  char *const message = RAYL_NEW(arena, char, size + 1);
  MPI_Recv(message, size, MPI_BYTE, envelope->MPI_SOURCE, envelope->MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

void rayl_ranks_serve(rayl_work_queue queue) {
  for (int working = count - 1; working > 0;) {
    RAYL_SCRATCH(scratch);
    MPI_Status envelope;
    char *message = receive(&scratch, &envelope);
    if (envelope.MPI_TAG == TAKE) {
      const rayl_batch batch = queue.take(queue.context);
      MPI_Send(((int[]){batch.first, batch.count}), 2, MPI_INT, envelope.MPI_SOURCE, BATCH,
               MPI_COMM_WORLD);
    } else if (envelope.MPI_TAG == ROW) {
      const int point = (int)strtol(message, &message, 10);
      queue.save(queue.context, point, message + 1);
    } else {
      working--;
    }
  }
}

#else

rayl_status rayl_ranks_join(rayl_arena *arena) {
  (void)arena;
  const char *const size = getenv("OMPI_COMM_WORLD_SIZE");
  if (!size || strcmp(size, "1") == 0) return RAYL_OK;
  return rayl_fail(RAYL_INPUT, "this solver was built without MPI, so each rank would repeat the "
                               "whole sweep. Build it with 'make MPI=1', or leave out mpirun.");
}

rayl_status rayl_ranks_agree(rayl_status status, unsigned long identity) {
  (void)identity;
  return status;
}
rayl_work_queue rayl_ranks_remote_queue(void) { return (rayl_work_queue){0}; }
void rayl_ranks_sign_off(void) {}
void rayl_ranks_serve(rayl_work_queue queue) { (void)queue; }

#endif
