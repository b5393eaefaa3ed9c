#include "pw_virtual_wire.h"

#include <stdlib.h>
#include <string.h>

/* A desktop's timers fire late. Up to this much of that is not counted against the wire. */
#define FORGIVEN_MILLIS 20

typedef struct kept_frame {
  struct kept_frame *next;
  double times[2];
  uint8_t bytes[];
} kept_frame;

typedef struct {
  uint8_t *buffers;
  uint32_t bytes;
  pw_line *line;
  pw_chain *chain;
} channel;

struct pw_virtual_wire {
  pw_wire wire;
  uint32_t count, all_bytes, back, finished_frames, frames_to_keep;
  channel channels[PW_MOST_OUTPUTS];
  bool is_sending;
  int32_t error;
  /* When the last gap ends, and when that was noticed. */
  double end_millis, noticed_millis;
  /* The list is under PW_MAILBOX_LOCK. */
  kept_frame *oldest, *newest, *taken;
};

uint8_t *pw_virtual_wire_back(pw_virtual_wire *wire, uint32_t index) {
  return wire->channels[index].buffers + wire->back * wire->channels[index].bytes;
}

static void keep_frame(pw_virtual_wire *wire, double start_millis, double nanos) {
  kept_frame *kept = malloc(sizeof *kept + wire->all_bytes);
  if (!kept) return;
  *kept = (kept_frame){NULL, {start_millis, nanos}};
  for (uint32_t index = 0, at = 0; index < wire->count; at += wire->channels[index++].bytes)
    memcpy(kept->bytes + at, pw_virtual_wire_back(wire, index), wire->channels[index].bytes);
  wire->frames_to_keep--;
  pw_lock(PW_MAILBOX_LOCK);
  *(wire->oldest ? &wire->newest->next : &wire->oldest) = kept;
  wire->newest = kept;
  pw_unlock(PW_MAILBOX_LOCK);
}

const double *pw_virtual_wire_take_kept(pw_virtual_wire *wire) {
  free(wire->taken);
  pw_lock(PW_MAILBOX_LOCK);
  if ((wire->taken = wire->oldest)) wire->oldest = wire->taken->next;
  pw_unlock(PW_MAILBOX_LOCK);
  return wire->taken ? wire->taken->times : NULL;
}

double pw_virtual_wire_start(pw_virtual_wire *wire, double start_millis) {
  double nanos = 0;
  for (uint32_t index = 0; index < wire->count; index++) {
    const channel *it = &wire->channels[index];
    const double own = pw_line_load(it->line, pw_virtual_wire_back(wire, index), it->bytes);
    if (own > nanos) nanos = own;
  }
  if (wire->frames_to_keep) keep_frame(wire, start_millis, nanos);
  wire->back ^= 1;
  wire->is_sending = true;
  return wire->end_millis = start_millis + nanos / 1e6;
}

/* Played only now, so that drawing into a buffer that is on the wire shows, as it would on a board. */
void pw_virtual_wire_finish(pw_virtual_wire *wire) {
  if (!wire->is_sending) return;
  for (uint32_t index = 0; index < wire->count; index++)
    pw_line_drive(wire->channels[index].line, wire->channels[index].chain);
  wire->is_sending = false;
  wire->finished_frames++;
}

uint32_t pw_virtual_wire_finished_frames(const pw_virtual_wire *wire) { return wire->finished_frames; }

static uint8_t *back(pw_wire *wire, uint32_t index) { return pw_virtual_wire_back((pw_virtual_wire *)wire, index); }

static const uint8_t *shown(pw_wire *wire, uint32_t index) {
  return pw_chain_lit(((pw_virtual_wire *)wire)->channels[index].chain);
}

static double free_at(pw_wire *general, double now) {
  pw_virtual_wire *wire = (pw_virtual_wire *)general;
  if (!wire->is_sending) return now;
  if (now < wire->end_millis) return wire->end_millis;
  pw_virtual_wire_finish(wire);
  return wire->noticed_millis = now;
}

static int32_t send(pw_wire *general, double now) {
  pw_virtual_wire *wire = (pw_virtual_wire *)general;
  if (wire->error) return wire->error;
  const double earliest = now - FORGIVEN_MILLIS > wire->end_millis ? now - FORGIVEN_MILLIS : wire->end_millis;
  pw_virtual_wire_start(wire, now == wire->noticed_millis ? earliest : now);
  return 0;
}

pw_virtual_wire *pw_virtual_wire_open(uint32_t kept_frames) {
  pw_virtual_wire *wire = calloc(1, sizeof *wire);
  if (wire) *wire = (pw_virtual_wire){{back, shown, free_at, send}, .frames_to_keep = kept_frames, .noticed_millis = -1};
  return wire;
}

void pw_virtual_wire_close(pw_virtual_wire *wire) {
  while (pw_virtual_wire_take_kept(wire)) continue;
  free(wire);
}

void pw_virtual_wire_add(pw_virtual_wire *wire, uint8_t *buffers, uint32_t bytes, pw_line *line, pw_chain *chain) {
  if (wire->count == PW_MOST_OUTPUTS) return;
  wire->channels[wire->count++] = (channel){buffers, bytes, line, chain};
  wire->all_bytes += bytes;
}

void pw_virtual_wire_set_error(pw_virtual_wire *wire, int32_t error) {
  pw_lock(PW_STEP_LOCK);
  wire->error = error;
  pw_unlock(PW_STEP_LOCK);
}
