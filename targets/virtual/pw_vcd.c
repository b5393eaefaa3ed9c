#include "pw_vcd.h"

#include <stdlib.h>

/* "#", 20 digits and a newline, then a level, an identifier and a newline. */
#define LONGEST_CHANGE 25u
#define NEVER UINT64_MAX

typedef struct {
  pw_line *line;
  /* The next change, and how long its level lasts at least. */
  uint64_t at_nanos;
  uint32_t level, nanos;
} trace;

struct pw_vcd {
  uint32_t lines;
  uint64_t stamped_nanos;
  trace traces[];
};

pw_vcd *pw_vcd_open(uint32_t lines) {
  pw_vcd *vcd = calloc(1, sizeof(pw_vcd) + lines * sizeof(trace));
  if (vcd) vcd->lines = lines;
  return vcd;
}

void pw_vcd_close(pw_vcd *vcd) { free(vcd); }

void pw_vcd_start(pw_vcd *vcd, uint32_t index, pw_line *line, double nanos) {
  trace *each = &vcd->traces[index];
  each->line = line;
  pw_line_rewind(line);
  each->at_nanos = pw_line_next(line, &each->level, &each->nanos) ? (uint64_t)nanos : NEVER;
}

static void advance(trace *each) {
  const uint32_t level = each->level;
  while (each->level == level) {
    each->at_nanos += each->nanos;
    if (pw_line_next(each->line, &each->level, &each->nanos)) continue;
    each->at_nanos = NEVER;
    return;
  }
}

static char *write_time(char *text, uint64_t nanos) {
  char digits[20];
  uint32_t count = 0;
  do digits[count++] = (char)('0' + nanos % 10);
  while (nanos /= 10);
  *text++ = '#';
  while (count) *text++ = digits[--count];
  *text++ = '\n';
  return text;
}

uint32_t pw_vcd_write(pw_vcd *vcd, char *text, uint32_t room) {
  char *end = text;
  while ((uint32_t)(end - text) + LONGEST_CHANGE <= room) {
    uint32_t next = 0;
    for (uint32_t index = 1; index < vcd->lines; index++)
      if (vcd->traces[index].at_nanos < vcd->traces[next].at_nanos) next = index;
    trace *each = &vcd->traces[next];
    if (each->at_nanos == NEVER) break;
    if (each->at_nanos != vcd->stamped_nanos) end = write_time(end, each->at_nanos);
    vcd->stamped_nanos = each->at_nanos;
    *end++ = (char)('0' + each->level);
    *end++ = (char)('a' + next);
    *end++ = '\n';
    advance(each);
  }
  return (uint32_t)(end - text);
}
