/* The frame task as a thread. */
#define _GNU_SOURCE
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "../xs/pw_frame_task.h"

#define LONGEST_WAIT_MILLIS 1000.0

static pthread_mutex_t locks[PW_LOCKS] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
static int wakes = -1;
static void (*take_turn)(void);

void pw_lock(pw_lock_name name) { pthread_mutex_lock(&locks[name]); }

void pw_unlock(pw_lock_name name) { pthread_mutex_unlock(&locks[name]); }

void pw_wake_frame_task(void) { eventfd_write(wakes, 1); }

static void *run(void *unused) {
  (void)unused;
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, NULL);
  for (;;) take_turn();
  return NULL;
}

bool pw_start_task(void (*turn)(void)) {
  pthread_t thread;
  take_turn = turn;
  wakes = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
  return wakes >= 0 && !pthread_create(&thread, NULL, run, NULL) && !pthread_detach(thread);
}

/* As on a board with one core, so that the simulator shows the rule that such a board lives by. */
bool pw_task_shares_processor(void) { return true; }

static struct timespec time_until(double until_millis) {
  double millis = until_millis - pw_machine_millis();
  millis = millis < 0 ? 0 : millis < LONGEST_WAIT_MILLIS ? millis : LONGEST_WAIT_MILLIS;
  const long long nanos = (long long)(millis * 1e6);
  return (struct timespec){nanos / 1000000000, nanos % 1000000000};
}

void pw_task_rest(double until_millis) {
  while (pw_machine_millis() < until_millis) {
    const struct timespec left = time_until(until_millis);
    nanosleep(&left, NULL);
  }
}

void pw_task_wait(double until_millis, const int sockets[PW_PROTOCOLS], bool expects_packets) {
  (void)expects_packets;
  struct pollfd watched[PW_PROTOCOLS + 1] = {[PW_PROTOCOLS] = {wakes, POLLIN, 0}};
  for (int protocol = 0; protocol < PW_PROTOCOLS; protocol++)
    watched[protocol] = (struct pollfd){sockets[protocol], POLLIN, 0};
  const struct timespec left = time_until(until_millis);
  ppoll(watched, PW_PROTOCOLS + 1, &left, NULL);
  eventfd_read(wakes, &(eventfd_t){0});
}
