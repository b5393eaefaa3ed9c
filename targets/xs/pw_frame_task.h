/* The frame task of a board and of `sim`. They share its loop, and each has its own threads and sleeping. */
#ifndef PW_FRAME_TASK_H
#define PW_FRAME_TASK_H

#include "../../modules/frame/pw_loop.h"

#define PW_NO_SOCKET (-1)

/* pw_frame_task.c. The caller of these two is XS. `epoch_millis` is the machine's time at an uptime of 0. */
bool pw_frame_task_start(pw_loop *loop, double epoch_millis);
/* The task reads a protocol's packets from `socket`. On return it has finished with the one that it had before. */
void pw_frame_task_listen(uint32_t protocol, int socket);

/* Each target's own, beside those of pw_task.h. Times here are the machine's. */

/* Starts a task that calls `turn` over and over, for ever. False without memory. */
bool pw_start_task(void (*turn)(void));
double pw_machine_millis(void);
/* Whether XS may have to run on the frame task's processor. */
bool pw_task_shares_processor(void);
/* For either task. Nothing ends this early. */
void pw_task_rest(double until_millis);
/*
 * Ends when the task is woken or a packet comes to one of the sockets. A target that can wait for only one of the
 * two goes by `expects_packets`, and notices the other within 20 ms.
 */
void pw_task_wait(double until_millis, const int sockets[PW_PROTOCOLS], bool expects_packets);

#endif
