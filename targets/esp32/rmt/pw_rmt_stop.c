/*
 * A restart does not reset RMT. Left in mid-frame with no refills, a channel plays its memory round and round, and
 * the strip latches those few pixels over its whole length, whatever the current limit.
 */
#include "driver/gpio.h"
#include "esp_attr.h"
#include "esp_rom_gpio.h"
#include "esp_system.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "pw_rmt_lane.h"
#include "soc/gpio_sig_map.h"

#define MOST_PINS 64
/* Three attempts at the longest frame. */
#define MOST_WAIT_MILLIS 1500

static volatile bool is_output[MOST_PINS];
static uint32_t frames_on_wire;
static bool is_restarting;

/* A brown-out can come while flash is being written. */
IRAM_ATTR void pw_rmt_cut_outputs(void) {
  for (uint32_t pin = 0; pin < MOST_PINS; pin++)
    if (is_output[pin]) esp_rom_gpio_connect_out_signal(pin, SIG_GPIO_OUT_IDX, false, false);
}

static void before_restart(void) {
  __atomic_store_n(&is_restarting, true, __ATOMIC_SEQ_CST);
  for (int left = MOST_WAIT_MILLIS; left && __atomic_load_n(&frames_on_wire, __ATOMIC_SEQ_CST); left--)
    vTaskDelay(pdMS_TO_TICKS(1));
  pw_rmt_cut_outputs();
}

esp_err_t pw_rmt_guard_output(const pw_rmt_output *output) {
  /* It refuses a second registration, which is no harm. */
  esp_register_shutdown_handler(before_restart);
  const esp_err_t error = gpio_set_level((gpio_num_t)output->pin, output->invert);
  is_output[output->pin] = error == ESP_OK;
  return error;
}

void pw_rmt_release_output(const pw_rmt_output *output) { is_output[output->pin] = false; }

bool pw_rmt_begin_frame(void) {
  __atomic_fetch_add(&frames_on_wire, 1, __ATOMIC_SEQ_CST);
  if (!__atomic_load_n(&is_restarting, __ATOMIC_SEQ_CST)) return true;
  pw_rmt_end_frame();
  return false;
}

void pw_rmt_end_frame(void) { __atomic_fetch_sub(&frames_on_wire, 1, __ATOMIC_SEQ_CST); }
