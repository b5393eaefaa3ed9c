/*
 * A task of its own opens the channels and sends the frames. It is pinned to the last core, so the interrupt
 * lands there too, away from Wi-Fi on core 0, and it can send a spoiled frame again while JavaScript is busy.
 */
#include "esp_heap_caps.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "pw_rmt_lane.h"

#define TASK_STACK_BYTES 4096
/* It works for microseconds at a time, and notes when a frame started, so no task should come between. */
#define TASK_PRIORITY (configMAX_PRIORITIES - 1)

/* A frame that is spoiled this often is given up: the next one is worth more. */
#define MOST_ATTEMPTS 3u
/* How far past its length a frame may run before its channel counts as stuck. */
#define PATIENCE_MICROS 100000u

struct pw_rmt {
  pw_rmt_config config;
  rmt_sync_manager_handle_t sync;
  uint32_t longest_frame_micros, longest_gap_micros;
  /* The task takes `work` to start on a frame, and gives `idle` when it has opened or has sent one. */
  SemaphoreHandle_t work, idle, finished;
  bool is_working, reports, is_closed;
  esp_err_t error;
  uint32_t front;
  volatile uint32_t late_refills;
  pw_rmt_lane lanes[];
};

static uint32_t larger(uint32_t one, uint32_t other) { return one > other ? one : other; }
static uint32_t smaller(uint32_t one, uint32_t other) { return one < other ? one : other; }

static TickType_t at_least(uint32_t micros) { return pdMS_TO_TICKS(micros / 1000 + 1) + 2; }

static uint32_t frame_micros(const pw_rmt_output *output) {
  const pw_timing *timing = &output->timing;
  const uint32_t bit_nanos =
      larger(timing->t0h_nanos + timing->t0l_nanos, timing->t1h_nanos + timing->t1l_nanos);
  return output->bytes * (bit_nanos * 8 / 1000 + 1) + timing->gap_micros;
}

/*
 * A channel's memory begins with the block of its own number and runs on over its neighbours'. So the share
 * that begins at `first` must leave a channel that can send to each of the `later` outputs.
 */
static uint32_t share_of_blocks(const pw_rmt_config *config, uint32_t first, uint32_t later) {
  if (!config->takes_all_memory) return 1;
  if (later == 0) return config->blocks - first;
  const uint32_t even = (config->blocks - first) / (later + 1);
  const uint32_t most = (config->channels - 1 - first) / later;
  /* The last output has its own memory where there is DMA. */
  return config->has_dma ? most : smaller(even, most);
}

static esp_err_t open_lanes(pw_rmt *rmt) {
  const pw_rmt_config *config = &rmt->config;
  /* The last channel has the most memory, or the DMA, so the longest output is opened last. */
  uint32_t longest = 0;
  for (uint32_t index = 1; index < config->count; index++)
    if (config->outputs[index].bytes >= config->outputs[longest].bytes) longest = index;

  rmt_channel_handle_t channels[PW_RMT_MOST_OUTPUTS];
  for (uint32_t turn = 1, first = 0; turn <= config->count; turn++) {
    pw_rmt_lane *lane = &rmt->lanes[(longest + turn) % config->count];
    const uint32_t later = config->count - turn, blocks = share_of_blocks(config, first, later);
    const esp_err_t error =
        pw_rmt_lane_open(lane, config->block_symbols, blocks, config->has_dma && later == 0);
    if (error != ESP_OK) return error;
    channels[turn - 1] = lane->channel;
    first += blocks;
  }
  if (config->count == 1) return ESP_OK;

  const rmt_sync_manager_config_t together = {.tx_channel_array = channels, .array_size = config->count};
  const esp_err_t error = rmt_new_sync_manager(&together, &rmt->sync);
  /* The first ESP32 has none, and other code may hold it. The outputs then start microseconds apart. */
  return error == ESP_ERR_NOT_SUPPORTED || error == ESP_ERR_NOT_FOUND ? ESP_OK : error;
}

static esp_err_t start_lanes(pw_rmt *rmt, bool stops_when_late) {
  esp_err_t error = rmt->sync ? rmt_sync_reset(rmt->sync) : ESP_OK;
  for (uint32_t index = 0; error == ESP_OK && index < rmt->config.count; index++) {
    error = pw_rmt_lane_transmit(&rmt->lanes[index], pw_rmt_front(rmt, index), stops_when_late);
    if (!rmt->sync) rmt->lanes[index].seen_start = pw_rmt_now_ticks();
  }
  if (rmt->sync) {
    const uint32_t now = pw_rmt_now_ticks();
    for (uint32_t index = 0; index < rmt->config.count; index++) rmt->lanes[index].seen_start = now;
  }
  return error;
}

static esp_err_t await_lanes(pw_rmt *rmt) {
  const TickType_t patience = at_least(rmt->longest_frame_micros + PATIENCE_MICROS);
  for (uint32_t index = 0; index < rmt->config.count; index++)
    while (rmt->lanes[index].is_sending)
      if (xSemaphoreTake(rmt->finished, patience) != pdTRUE && rmt->lanes[index].is_sending)
        return ESP_ERR_TIMEOUT;
  return ESP_OK;
}

static esp_err_t send_frame(pw_rmt *rmt) {
  for (uint32_t attempt = 1;; attempt++) {
    /* The last attempt goes on to the end, or steady interference would freeze the far pixels for good. */
    esp_err_t error = start_lanes(rmt, attempt < MOST_ATTEMPTS);
    if (error == ESP_OK) error = await_lanes(rmt);

    uint32_t late = 0;
    for (uint32_t index = 0; index < rmt->config.count; index++) {
      late += rmt->lanes[index].is_late;
      rmt->lanes[index].is_late = false;
      if (error != ESP_OK) error = pw_first_error(error, pw_rmt_lane_abandon(&rmt->lanes[index]));
    }
    if (error == ESP_OK && late == 0) return ESP_OK;
    rmt->late_refills += late;
    /* A frame that was cut short has had no gap. */
    vTaskDelay(at_least(rmt->longest_gap_micros));
    if (attempt == MOST_ATTEMPTS) return error;
  }
}

static void destroy(pw_rmt *rmt) {
  if (rmt->work) vSemaphoreDelete(rmt->work);
  if (rmt->idle) vSemaphoreDelete(rmt->idle);
  if (rmt->finished) vSemaphoreDelete(rmt->finished);
  heap_caps_free(rmt);
}

static void run(void *context) {
  pw_rmt *rmt = context;
  rmt->error = open_lanes(rmt);
  /* The pins may have floated until now, and the chips must forget what they made of that. */
  vTaskDelay(at_least(rmt->longest_gap_micros));
  xSemaphoreGive(rmt->idle);
  while (xSemaphoreTake(rmt->work, portMAX_DELAY) == pdTRUE && !rmt->is_closed) {
    const bool reports = rmt->reports;
    if (pw_rmt_begin_frame()) {
      rmt->error = send_frame(rmt);
      pw_rmt_end_frame();
    } else {
      /* Without a frame's time passing, the sender would spin and hold up the restart. */
      vTaskDelay(at_least(rmt->longest_frame_micros));
    }
    /* First, because `on_sent` may wait for the very task that is waiting for this. */
    xSemaphoreGive(rmt->idle);
    if (reports) rmt->config.on_sent(rmt->config.context);
  }
  destroy(rmt);
  vTaskDelete(NULL);
}

/* Waits for the task to finish what it has been given, and returns how that went. */
static esp_err_t await_task(pw_rmt *rmt) {
  if (!rmt->is_working) return ESP_OK;
  xSemaphoreTake(rmt->idle, portMAX_DELAY);
  rmt->is_working = false;
  return rmt->error;
}

esp_err_t pw_rmt_open(const pw_rmt_config *config, pw_rmt **opened) {
  if (config->count == 0) return ESP_ERR_INVALID_ARG;
  if (config->count > smaller(config->channels, PW_RMT_MOST_OUTPUTS)) return ESP_ERR_NOT_FOUND;
  const size_t bytes = sizeof(pw_rmt) + config->count * sizeof(pw_rmt_lane);
  pw_rmt *rmt = heap_caps_calloc(1, bytes, MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT);
  if (!rmt) return ESP_ERR_NO_MEM;
  rmt->config = *config;
  rmt->work = xSemaphoreCreateBinary();
  rmt->idle = xSemaphoreCreateBinary();
  rmt->finished = xSemaphoreCreateBinary();
  for (uint32_t index = 0; index < config->count; index++) {
    const pw_rmt_output *output = &config->outputs[index];
    rmt->lanes[index].output = *output;
    rmt->lanes[index].finished = rmt->finished;
    rmt->longest_frame_micros = larger(rmt->longest_frame_micros, frame_micros(output));
    rmt->longest_gap_micros = larger(rmt->longest_gap_micros, output->timing.gap_micros);
  }

  rmt->is_working = true;
  if (!rmt->work || !rmt->idle || !rmt->finished ||
      xTaskCreatePinnedToCore(run, "pixelwire", TASK_STACK_BYTES, rmt, TASK_PRIORITY, NULL,
                              configNUMBER_OF_CORES - 1) != pdPASS) {
    destroy(rmt);
    return ESP_ERR_NO_MEM;
  }
  const esp_err_t error = await_task(rmt);
  if (error == ESP_OK) *opened = rmt;
  else pw_rmt_close(rmt);
  return error;
}

uint8_t *pw_rmt_back(const pw_rmt *rmt, uint32_t index) {
  return rmt->lanes[index].buffers + (rmt->front ^ 1) * rmt->lanes[index].output.bytes;
}

const uint8_t *pw_rmt_front(const pw_rmt *rmt, uint32_t index) {
  return rmt->lanes[index].buffers + rmt->front * rmt->lanes[index].output.bytes;
}

esp_err_t pw_rmt_send(pw_rmt *rmt, bool report) {
  const esp_err_t error = await_task(rmt);
  if (error != ESP_OK) return error;
  rmt->front ^= 1;
  rmt->reports = report;
  rmt->is_working = true;
  xSemaphoreGive(rmt->work);
  return ESP_OK;
}

bool pw_rmt_is_sending(pw_rmt *rmt) {
  if (!rmt->is_working) return false;
  if (xSemaphoreTake(rmt->idle, 0) != pdTRUE) return true;
  /* Put back for `await_task`, which also tells how the frame went. */
  xSemaphoreGive(rmt->idle);
  return false;
}

uint32_t pw_rmt_late_refills(const pw_rmt *rmt) { return rmt->late_refills; }

esp_err_t pw_rmt_close(pw_rmt *rmt) {
  /* How the last frame went no longer matters. */
  await_task(rmt);
  esp_err_t error = rmt->sync ? rmt_del_sync_manager(rmt->sync) : ESP_OK;
  for (uint32_t index = 0; index < rmt->config.count; index++)
    error = pw_first_error(error, pw_rmt_lane_close(&rmt->lanes[index]));
  /* The task may still be in `on_sent`, so it frees the rest itself. */
  rmt->is_closed = true;
  xSemaphoreGive(rmt->work);
  return error;
}
