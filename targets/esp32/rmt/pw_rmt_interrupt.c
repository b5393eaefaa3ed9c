/*
 * Everything that runs in the RMT interrupt. It goes on while flash is being written, so it may call nothing
 * and read nothing that lies there.
 */
#include "esp_attr.h"
#include "esp_timer.h"
#include "pw_rmt_lane.h"

/* For the timer's whole microseconds, and for the hardware reading a symbol before it plays it. */
#define MARGIN_TICKS (3 * PW_TICKS_PER_MICRO)

IRAM_ATTR uint32_t pw_rmt_now_ticks(void) { return (uint32_t)esp_timer_get_time() * PW_TICKS_PER_MICRO; }

/* The hardware does not report running out: it plays its memory again. Only the clock can tell. */
PW_INLINE bool has_run_out(pw_rmt_lane *lane, uint32_t due_ticks, uint32_t written_ticks) {
  const uint32_t now = pw_rmt_now_ticks(), seen_start = lane->seen_start;
  uint32_t start = lane->implied_start;
  if ((int32_t)(now - due_ticks - start) < 0) lane->implied_start = start = now - due_ticks;
  if (__builtin_expect((int32_t)(seen_start - start) < 0, 0)) lane->implied_start = start = seen_start;
  return __builtin_expect(now - start + MARGIN_TICKS > written_ticks, 0);
}

/* Every later bit would reach the wrong pixel, so those pixels are better left as they are. */
PW_INLINE bool stops_for_lateness(pw_rmt_lane *lane, bool *done) {
  lane->is_late = true;
  return *done = lane->stops_when_late;
}

/* How long the symbols from `first` up to `end` last. Those after the frame's bits are its gap. */
PW_INLINE uint32_t ticks_between(const pw_rmt_lane *lane, const uint8_t *frame, size_t first, size_t end) {
  const size_t bits = lane->output.bytes * PW_SYMBOLS_PER_BYTE;
  const size_t first_bit = first < bits ? first : bits, end_bit = end < bits ? end : bits;
  const size_t bit_count = end_bit - first_bit;
  return pw_byte_ticks(&lane->code, frame + first_bit / PW_SYMBOLS_PER_BYTE,
                       bit_count / PW_SYMBOLS_PER_BYTE) +
         (end - first - bit_count) * pw_symbol_ticks(lane->code.gap_symbol);
}

/* The first refill, which fills the whole memory, and those that reach the gap. */
static IRAM_ATTR __attribute__((noinline)) size_t refill_an_end(const void *frame, size_t bytes, size_t written,
                                                                size_t room, rmt_symbol_word_t *symbols,
                                                                bool *done, pw_rmt_lane *lane) {
  if (written > 0 && has_run_out(lane, lane->due_ticks, lane->written_ticks) && stops_for_lateness(lane, done))
    return 0;
  const size_t count = pw_encode(&lane->code, frame, bytes, written, room, &symbols->val, done);
  if (*done) return count;

  size_t last_half = written;
  if (written == 0) {
    last_half = count / 2;
    lane->written_ticks = ticks_between(lane, frame, 0, last_half);
  }
  lane->due_ticks = lane->written_ticks;
  lane->written_ticks += ticks_between(lane, frame, last_half, written + count);
  return count;
}

/* The first call comes before the start. Each later one fills the half just played. */
IRAM_ATTR size_t pw_rmt_refill(const void *frame, size_t bytes, size_t written, size_t room,
                               rmt_symbol_word_t *symbols, bool *done, void *context) {
  pw_rmt_lane *lane = context;
  const size_t first = written / PW_SYMBOLS_PER_BYTE, count = room / PW_SYMBOLS_PER_BYTE;
  if (__builtin_expect(first == 0 || count == 0 || first + count >= bytes, 0))
    return refill_an_end(frame, bytes, written, room, symbols, done, lane);

  /* The clock is read after the symbols are written, so that an interruption of this code counts too. */
  const uint8_t *const next = (const uint8_t *)frame + first;
  const uint32_t due_ticks = lane->due_ticks, written_ticks = lane->written_ticks;
  pw_encode_bytes(&lane->code, next, count, &symbols->val);
  lane->due_ticks = written_ticks;
  lane->written_ticks = written_ticks + pw_byte_ticks(&lane->code, next, count);
  *done = false;
  return has_run_out(lane, due_ticks, written_ticks) && stops_for_lateness(lane, done) ? 0 : count * PW_SYMBOLS_PER_BYTE;
}

IRAM_ATTR bool pw_rmt_finished(rmt_channel_handle_t channel, const rmt_tx_done_event_data_t *event,
                               void *context) {
  (void)channel, (void)event;
  pw_rmt_lane *lane = context;
  BaseType_t has_woken = pdFALSE;
  lane->is_sending = false;
  xSemaphoreGiveFromISR(lane->finished, &has_woken);
  return has_woken == pdTRUE;
}
