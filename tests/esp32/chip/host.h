/* The fake chip keeps almost nothing itself: it asks chip.js, through QEMU's standard input and output. */
#ifndef HOST_H
#define HOST_H

#include <stddef.h>
#include <stdint.h>

/* Calls chip.js's method `name`. The bytes of its answer, up to `room` of them, go to `into`. */
int32_t ask(const char *name, int32_t first, int32_t second, const void *bytes, size_t length, void *into,
            size_t room);

static inline int32_t tell(const char *name, int32_t first, const void *bytes, size_t length) {
  return ask(name, first, 0, bytes, length, NULL, 0);
}

/* Crashes in the way that chip.js asks for, if any. */
void suffer(int fault);

/* What other tasks would do while XS waits. */
void run_radio_events(void);
/* Ends the frame on the wire if its time has come. Otherwise gives that time. */
int64_t finish_frame(int64_t now_micros);

/* As chip.js reads them. The counts wrap. */
typedef struct {
  uint32_t instructions, spare_stack, longest_unfed_millis;
} task_figures;

typedef struct {
  task_figures tasks[2];
  uint32_t javascript_calls, color_instructions;
} chip_figures;

/* fake_tasks.c */
uint64_t instructions(void);
/* With interrupts masked. What has run `since` that count is the fake's own work, and takes no time. */
void leave_uncounted(uint64_t since);
void start_tasks(void);
void measure_stacks(void);
void await_packet(uint32_t most_millis);
uint32_t mask_interrupts(void);
void restore_interrupts(uint32_t status);

#endif
