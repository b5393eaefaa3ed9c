/* Why the chip last started. */
#ifndef PW_RESET_H
#define PW_RESET_H

#include <stdint.h>

/* In RTC memory, which outlasts a restart and holds noise after a power cut. */
typedef struct {
  uint32_t checksum;
  char text[124];
} pw_crash_note;

extern pw_crash_note pw_kept_crash_note;

/* Keeps "`what`: `detail`", cut to fit, for the next start. `detail` may be NULL. It takes no lock and no memory. */
void pw_note_crash(const char *what, const char *detail);

#endif
