/* One output's RMT channel. The interrupt reads all of this, so it lies in internal RAM. */
#ifndef PW_RMT_LANE_H
#define PW_RMT_LANE_H

#include "driver/rmt_tx.h"
#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"
#include "pw_rmt.h"

typedef struct {
  /* First, where the interrupt finds it for nothing. */
  pw_encoder code;
  pw_rmt_output output;
  /* Two frames, one after the other. */
  uint8_t *buffers;
  rmt_channel_handle_t channel;
  rmt_encoder_handle_t encoder;
  bool is_enabled;
  /* Given whenever a lane has sent its frame. */
  SemaphoreHandle_t finished;

  /* What follows is about the frame on the wire. Times are in RMT ticks, and wrap. */
  volatile bool is_sending, is_late, stops_when_late;
  /*
   * Two times by which the hardware had surely started: the sending task's, and the earliest that
   * it and the refills imply.
   */
  volatile uint32_t seen_start;
  uint32_t implied_start;
  /* From the start: when the next refill is asked for, and when the symbols written so far run out. */
  uint32_t due_ticks, written_ticks;
} pw_rmt_lane;

/* pw_rmt_lane.c. The interrupt lands on the core that calls `open`. `close` takes a lane in any state. */
esp_err_t pw_rmt_lane_open(pw_rmt_lane *lane, uint32_t block_symbols, uint32_t blocks, bool wants_dma);
esp_err_t pw_rmt_lane_transmit(pw_rmt_lane *lane, const uint8_t *frame, bool stops_when_late);
esp_err_t pw_rmt_lane_abandon(pw_rmt_lane *lane);
esp_err_t pw_rmt_lane_close(pw_rmt_lane *lane);

/* pw_rmt_stop.c. No frame may be sent unless `begin_frame` agrees, which it does until a restart is under way. */
esp_err_t pw_rmt_guard_output(const pw_rmt_output *output);
void pw_rmt_release_output(const pw_rmt_output *output);
bool pw_rmt_begin_frame(void);
void pw_rmt_end_frame(void);

/* pw_rmt_interrupt.c, all of it in IRAM. */
uint32_t pw_rmt_now_ticks(void);
size_t pw_rmt_refill(const void *frame, size_t bytes, size_t written, size_t room, rmt_symbol_word_t *symbols,
                     bool *done, void *lane);
bool pw_rmt_finished(rmt_channel_handle_t channel, const rmt_tx_done_event_data_t *event, void *lane);

static inline esp_err_t pw_first_error(esp_err_t first, esp_err_t second) {
  return first != ESP_OK ? first : second;
}

#endif
