#include "pw_rmt_lane.h"

#include "driver/gpio.h"
#include "esp_heap_caps.h"

/*
 * The highest that the driver allows. With 0 it takes whichever is free, or the one that others have
 * fixed.
 */
#define HIGHEST_PRIORITY 3
#define ANY_PRIORITY 0

/* 4 KB, which at 800 kHz gives a refill 640 microseconds. */
#define DMA_SYMBOLS 1024u

/* Later than any frame ends, and near enough to compare across the clock's wrap. */
#define FAR_FUTURE_TICKS 0x40000000u

static esp_err_t new_channel(pw_rmt_lane *lane, uint32_t symbols, bool with_dma, int priority) {
  const rmt_tx_channel_config_t config = {
      .gpio_num = (gpio_num_t)lane->output.pin,
      .clk_src = RMT_CLK_SRC_DEFAULT,
      .resolution_hz = PW_TICKS_PER_MICRO * 1000000u,
      .mem_block_symbols = symbols,
      .trans_queue_depth = 1,
      .intr_priority = priority,
      .flags = {.invert_out = lane->output.invert, .with_dma = with_dma},
  };
  return rmt_new_tx_channel(&config, &lane->channel);
}

/* Other code may hold the DMA channel, some of the memory, or the interrupt at another priority. */
static esp_err_t best_channel(pw_rmt_lane *lane, uint32_t block_symbols, uint32_t blocks, bool wants_dma,
                              int priority) {
  esp_err_t error = wants_dma ? new_channel(lane, DMA_SYMBOLS, true, priority) : ESP_ERR_NOT_FOUND;
  for (; error != ESP_OK && blocks > 0; blocks--)
    error = new_channel(lane, blocks * block_symbols, false, priority);
  return error;
}

esp_err_t pw_rmt_lane_open(pw_rmt_lane *lane, uint32_t block_symbols, uint32_t blocks, bool wants_dma) {
  if (lane->output.bytes == 0 || !pw_encoder_init(&lane->code, &lane->output.timing))
    return ESP_ERR_INVALID_ARG;
  lane->buffers = heap_caps_calloc(2, lane->output.bytes, MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT);
  if (!lane->buffers) return ESP_ERR_NO_MEM;

  esp_err_t error = best_channel(lane, block_symbols, blocks, wants_dma, HIGHEST_PRIORITY);
  if (error != ESP_OK) error = best_channel(lane, block_symbols, blocks, wants_dma, ANY_PRIORITY);

  const rmt_simple_encoder_config_t encoder = {
      .callback = pw_rmt_refill, .arg = lane, .min_chunk_size = PW_SYMBOLS_PER_BYTE};
  const rmt_tx_event_callbacks_t callbacks = {.on_trans_done = pw_rmt_finished};
  if (error == ESP_OK) error = pw_rmt_guard_output(&lane->output);
  if (error == ESP_OK) error = rmt_new_simple_encoder(&encoder, &lane->encoder);
  if (error == ESP_OK) error = rmt_tx_register_event_callbacks(lane->channel, &callbacks, lane);
  if (error == ESP_OK) error = rmt_enable(lane->channel);
  lane->is_enabled = error == ESP_OK;
  return error;
}

esp_err_t pw_rmt_lane_transmit(pw_rmt_lane *lane, const uint8_t *frame, bool stops_when_late) {
  /* The level after the frame is 0 for an inverted output too, since the pin inverts that as well. */
  const rmt_transmit_config_t config = {.flags = {.eot_level = 0, .queue_nonblocking = 1}};
  esp_err_t error = lane->is_enabled ? ESP_OK : rmt_enable(lane->channel);
  if (error != ESP_OK) return error;
  lane->is_enabled = lane->is_sending = true;
  lane->is_late = false;
  lane->stops_when_late = stops_when_late;
  lane->seen_start = lane->implied_start = pw_rmt_now_ticks() + FAR_FUTURE_TICKS;
  return rmt_transmit(lane->channel, lane->encoder, frame, lane->output.bytes, &config);
}

/* Disabling the channel is the only way to take a transmission back. The next one enables it again. */
esp_err_t pw_rmt_lane_abandon(pw_rmt_lane *lane) {
  const esp_err_t error = lane->is_enabled ? rmt_disable(lane->channel) : ESP_OK;
  if (error == ESP_OK) lane->is_enabled = lane->is_sending = false;
  return error;
}

esp_err_t pw_rmt_lane_close(pw_rmt_lane *lane) {
  esp_err_t error = pw_rmt_lane_abandon(lane);
  if (lane->channel) {
    /* The driver lets the pin float, and a floating data line lights pixels at random. */
    const gpio_num_t pin = (gpio_num_t)lane->output.pin;
    error = pw_first_error(error, gpio_set_level(pin, lane->output.invert));
    pw_rmt_release_output(&lane->output);
    error = pw_first_error(error, rmt_del_channel(lane->channel));
    error = pw_first_error(error, gpio_set_direction(pin, GPIO_MODE_OUTPUT));
  }
  if (lane->encoder) error = pw_first_error(error, rmt_del_encoder(lane->encoder));
  heap_caps_free(lane->buffers);
  return error;
}
