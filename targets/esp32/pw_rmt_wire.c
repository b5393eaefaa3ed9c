/* RMT channels as the `pw_wire` that the frame task drives. */
#include "rmt/pw_rmt_glue.h"

#include <stdlib.h>

#include "../../modules/board/pw_wire.h"

#define ASK_AGAIN_MILLIS 0.5

typedef struct {
  pw_wire wire;
  pw_rmt *rmt;
  /* The least that a frame can take, and so when the one on the wire may end. */
  double shortest_millis, earliest_end;
} rmt_wire;

static pw_rmt *rmt_of(pw_wire *wire) { return ((rmt_wire *)wire)->rmt; }

static uint8_t *back(pw_wire *wire, uint32_t index) { return pw_rmt_back(rmt_of(wire), index); }

static const uint8_t *shown(pw_wire *wire, uint32_t index) { return pw_rmt_front(rmt_of(wire), index); }

/* The time is for a frame task that is waiting for packets, and so does not hear `on_sent`. */
static double free_at(pw_wire *wire, double now) {
  if (!pw_rmt_is_sending(rmt_of(wire))) return now;
  const double earliest_end = ((rmt_wire *)wire)->earliest_end;
  return earliest_end > now ? earliest_end : now + ASK_AGAIN_MILLIS;
}

static int32_t send(pw_wire *wire, double now) {
  ((rmt_wire *)wire)->earliest_end = now + ((rmt_wire *)wire)->shortest_millis;
  return pw_rmt_send(rmt_of(wire), true);
}

/* It may come after the wire has closed, so it touches nothing of it. */
static void on_sent(void *unused) {
  (void)unused;
  pw_wake_frame_task();
}

static double shortest_millis(const pw_rmt_config *config) {
  double longest = 0;
  for (const pw_rmt_output *output = config->outputs; output != config->outputs + config->count; output++) {
    const pw_timing *timing = &output->timing;
    const uint32_t zero = timing->t0h_nanos + timing->t0l_nanos, one = timing->t1h_nanos + timing->t1l_nanos;
    const double millis = output->bytes * 8e-6 * (zero < one ? zero : one) + timing->gap_micros * 1e-3;
    if (millis > longest) longest = millis;
  }
  return longest;
}

/* (description): the wire. */
void xs_rmt_wire_open(xsMachine *the) {
  pw_rmt_config config = pw_rmt_read_config(the);
  config.on_sent = on_sent;
  rmt_wire *wire = calloc(1, sizeof *wire);
  esp_err_t error = wire ? pw_rmt_open(&config, &wire->rmt) : ESP_ERR_NO_MEM;
  /* The driver takes its buffers straight from ESP-IDF, so it may have eaten into what the network needs. */
  if (error == ESP_OK && !pw_may_allocate(0, false)) {
    pw_rmt_close(wire->rmt);
    error = ESP_ERR_NO_MEM;
  }
  if (error != ESP_OK) free(wire);
  pw_rmt_check(the, error);
  wire->wire = (pw_wire){back, shown, free_at, send};
  wire->shortest_millis = shortest_millis(&config);
  pw_return_unsigned(the, (uintptr_t)wire);
}

/* (wire), which the frame task no longer has. */
void xs_rmt_wire_close(xsMachine *the) {
  pw_wire *wire = PW_TO_POINTER(xsArg(0));
  const esp_err_t error = pw_rmt_close(rmt_of(wire));
  free(wire);
  pw_rmt_check(the, error);
}

/* (wire) */
void xs_rmt_wire_late_refills(xsMachine *the) {
  pw_return_unsigned(the, pw_rmt_late_refills(rmt_of(PW_TO_POINTER(xsArg(0)))));
}

/* (code) */
void xs_rmt_wire_name_error(xsMachine *the) { xsmcSetString(xsResult, (char *)esp_err_to_name(xsmcToInteger(xsArg(0)))); }
