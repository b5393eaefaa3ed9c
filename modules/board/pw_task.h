/*
 * What the C core asks of a target that has a frame task beside the XS task. Where one thread does both jobs, these
 * do nothing. No lock is held while JavaScript runs, so nothing that XS does can hold up a frame.
 */
#ifndef PW_TASK_H
#define PW_TASK_H

#include "pw_core.h"

/* Times are the board's uptime in milliseconds. This is later than any. */
#define PW_NEVER (__builtin_inf())

/* A task that needs both takes them in this order. */
typedef enum {
  /* The frame task holds it for a whole step. XS takes it to change the outputs, and to copy what they show. */
  PW_STEP_LOCK,
  /* Guards pw_mailbox.h and live input. It is never held while a pattern runs. */
  PW_MAILBOX_LOCK,
  PW_LOCKS
} pw_lock_name;

void pw_lock(pw_lock_name name);
void pw_unlock(pw_lock_name name);

/* From any other task: the frame task takes a step soon, if it was waiting. */
void pw_wake_frame_task(void);

#endif
