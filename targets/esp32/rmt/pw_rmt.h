/* Outputs that send together through ESP-IDF's RMT driver. One task at a time calls these. */
#ifndef PW_RMT_H
#define PW_RMT_H

#include "../../../modules/strip/pw_encoder.h"
#include "esp_err.h"

#define PW_RMT_MOST_OUTPUTS 8u

typedef struct pw_rmt pw_rmt;

typedef struct {
  int pin;
  uint32_t bytes;
  pw_timing timing;
  bool invert;
} pw_rmt_output;

typedef struct {
  /* The chip's RMT, which ESP-IDF describes only in private headers. */
  uint32_t channels, blocks, block_symbols;
  bool has_dma;
  /* Share all RMT memory among these outputs. Otherwise each takes one block, and leaves room for others. */
  bool takes_all_memory;
  /* Called on another task, where it may block, once for each frame that was sent with `report`. */
  void (*on_sent)(void *context);
  void *context;
  uint32_t count;
  pw_rmt_output outputs[PW_RMT_MOST_OUTPUTS];
} pw_rmt_config;

/* Takes everything or, with an error, nothing. */
esp_err_t pw_rmt_open(const pw_rmt_config *config, pw_rmt **opened);

/* The buffer to draw into, and the one last sent. */
uint8_t *pw_rmt_back(const pw_rmt *rmt, uint32_t index);
const uint8_t *pw_rmt_front(const pw_rmt *rmt, uint32_t index);

/*
 * Waits for the last frame, if it is still on the wire, then swaps the buffers and starts. If the last frame
 * failed, this returns its error and starts nothing. After `report`, do not send until `on_sent` has been
 * heard.
 */
esp_err_t pw_rmt_send(pw_rmt *rmt, bool report);

/* Whether `send` would wait. `on_sent` is called only once it would not. */
bool pw_rmt_is_sending(pw_rmt *rmt);

uint32_t pw_rmt_late_refills(const pw_rmt *rmt);

/*
 * Waits for the frame, leaves each pin driven at its idle level, and frees everything, even after an
 * error.
 */
esp_err_t pw_rmt_close(pw_rmt *rmt);

/*
 * Takes every output's pin from RMT and leaves it idle, so that the pixels keep what they have been sent so far. It
 * is for a panic or a brown-out: esp_restart finishes the frame by itself.
 */
void pw_rmt_cut_outputs(void);

#endif
