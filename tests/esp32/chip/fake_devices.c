/* Flash, the firmware slots, the serial ports, the button and the outputs. tests/rmt has the real binding's tests. */
#include <stdlib.h>
#include <string.h>

#include "../../../targets/esp32/rmt/pw_rmt.h"
#include "app_update/include/esp_ota_ops.h"
#include "driver/gpio.h"
#include "driver/uart.h"
#include "esp_driver_usb_serial_jtag/include/driver/usb_serial_jtag.h"
#include "esp_timer.h"
#include "host.h"

#define SECTOR_BYTES 4096
/* Beyond the program's own RAM. It is a copy, so that reading asks nothing of chip.js. */
static uint8_t *const storage = (uint8_t *)0x81000000;
static esp_partition_t files, slot;

const esp_partition_t *esp_partition_find_first(esp_partition_type_t type, esp_partition_subtype_t subtype,
                                                const char *label) {
  files.size = (uint32_t)ask("partition", 0, 0, label, strlen(label), storage, 1 << 22);
  return files.size ? &files : NULL;
}

esp_err_t esp_partition_read(const esp_partition_t *partition, size_t at, void *into, size_t length) {
  if (at + length > partition->size) return ESP_ERR_INVALID_SIZE;
  return memcpy(into, storage + at, length), ESP_OK;
}

/* Writing can only clear bits. */
esp_err_t esp_partition_write(const esp_partition_t *partition, size_t at, const void *bytes, size_t length) {
  if (at + length > partition->size) return ESP_ERR_INVALID_SIZE;
  for (size_t index = 0; index < length; index++) storage[at + index] &= ((const uint8_t *)bytes)[index];
  return tell("store", (int32_t)at, storage + at, length);
}

esp_err_t esp_partition_erase_range(const esp_partition_t *partition, size_t at, size_t length) {
  if (at + length > partition->size || at % SECTOR_BYTES || length % SECTOR_BYTES) return ESP_ERR_INVALID_SIZE;
  return tell("store", (int32_t)at, memset(storage + at, 0xff, length), length);
}

const esp_partition_t *esp_ota_get_running_partition(void) {
  slot.subtype = ESP_PARTITION_SUBTYPE_APP_OTA_0 + tell("runningSlot", 0, NULL, 0);
  slot.size = (uint32_t)tell("slotBytes", 0, NULL, 0);
  return &slot;
}

esp_err_t esp_ota_get_state_partition(const esp_partition_t *partition, esp_ota_img_states_t *state) {
  return *state = tell("isOnTrial", 0, NULL, 0) ? ESP_OTA_IMG_PENDING_VERIFY : ESP_OTA_IMG_VALID, ESP_OK;
}

esp_err_t esp_ota_begin(const esp_partition_t *partition, size_t size, esp_ota_handle_t *handle) {
  return tell("isOnTrial", 0, NULL, 0) ? ESP_ERR_OTA_ROLLBACK_INVALID_STATE : (*handle = 1, ESP_OK);
}

const esp_partition_t *esp_ota_get_next_update_partition(const esp_partition_t *from) {
  return esp_ota_get_running_partition();
}

esp_err_t esp_ota_write(esp_ota_handle_t handle, const void *bytes, size_t length) {
  return handle ? tell("writeImage", 0, bytes, length) : ESP_ERR_INVALID_ARG;
}

esp_err_t esp_ota_end(esp_ota_handle_t handle) { return handle ? ESP_OK : ESP_ERR_NOT_FOUND; }
esp_err_t esp_ota_abort(esp_ota_handle_t handle) { return esp_ota_end(handle); }
esp_err_t esp_ota_set_boot_partition(const esp_partition_t *partition) { return tell("activate", 0, NULL, 0); }
esp_err_t esp_ota_mark_app_valid_cancel_rollback(void) { return tell("confirm", 0, NULL, 0); }

/* The cable is in the chip's own USB port. */
esp_err_t uart_driver_install(uart_port_t port, int in, int out, int events, QueueHandle_t *queue, int flags) {
  return in > SOC_UART_FIFO_LEN && out > SOC_UART_FIFO_LEN ? ESP_OK : ESP_FAIL;
}

esp_err_t uart_param_config(uart_port_t port, const uart_config_t *config) { return ESP_OK; }
esp_err_t uart_get_tx_buffer_free_size(uart_port_t port, size_t *room) { return *room = 1024, ESP_OK; }
int uart_read_bytes(uart_port_t port, void *into, uint32_t room, uint32_t ticks) { return 0; }
int uart_write_bytes(uart_port_t port, const void *bytes, size_t length) { return (int)length; }
esp_err_t usb_serial_jtag_driver_install(usb_serial_jtag_driver_config_t *config) { return ESP_OK; }
bool usb_serial_jtag_is_driver_installed(void) { return true; }

int usb_serial_jtag_read_bytes(void *into, uint32_t room, uint32_t ticks) {
  return ask("readSerial", (int32_t)room, 0, NULL, 0, into, room);
}

int usb_serial_jtag_write_bytes(const void *bytes, size_t length, uint32_t ticks) {
  return tell("writeSerial", 0, bytes, length);
}

esp_err_t gpio_config(const gpio_config_t *config) { return ESP_OK; }
/* The button is polled from a timer, where nothing catches an error. */
int gpio_get_level(gpio_num_t pin) {
  const int32_t answer = tell("level", pin, NULL, 0);
  suffer(answer >> 1);
  return answer & 1;
}

bool esp_gpio_is_reserved(uint64_t pins) { return false; }

struct pw_rmt {
  pw_rmt_config config;
  uint32_t front;
  uint8_t *buffers[PW_RMT_MOST_OUTPUTS];
};
static pw_rmt *sending;
static int64_t sent_micros;

esp_err_t pw_rmt_open(const pw_rmt_config *config, pw_rmt **opened) {
  pw_rmt *rmt = *opened = calloc(1, sizeof(pw_rmt));
  rmt->config = *config;
  for (uint32_t index = 0; index < config->count; index++) rmt->buffers[index] = calloc(2, config->outputs[index].bytes);
  return ESP_OK;
}

uint8_t *pw_rmt_back(const pw_rmt *rmt, uint32_t index) {
  return rmt->buffers[index] + (rmt->front ^ 1) * rmt->config.outputs[index].bytes;
}

const uint8_t *pw_rmt_front(const pw_rmt *rmt, uint32_t index) {
  return rmt->buffers[index] + rmt->front * rmt->config.outputs[index].bytes;
}

esp_err_t pw_rmt_send(pw_rmt *rmt, bool report) {
  rmt->front ^= 1;
  const pw_rmt_output *output = rmt->config.outputs;
  const uint32_t bit_nanos = output->timing.t1h_nanos + output->timing.t1l_nanos;
  if (sending || !report) abort();
  sent_micros = esp_timer_get_time() + output->bytes * 8 * bit_nanos / 1000 + output->timing.gap_micros;
  sending = rmt;
  return ask("frame", output->pin, (int32_t)xTaskGetTickCount(), pw_rmt_front(rmt, 0), output->bytes, NULL, 0);
}

int64_t finish_frame(int64_t now_micros) {
  const pw_rmt *rmt = sending;
  if (!rmt || now_micros < sent_micros) return rmt ? sent_micros : INT64_MAX;
  sending = NULL;
  rmt->config.on_sent(rmt->config.context);
  return INT64_MAX;
}

void pw_rmt_cut_outputs(void) { tell("cutOutputs", 0, NULL, 0); }

bool pw_rmt_is_sending(pw_rmt *rmt) { return sending == rmt; }

uint32_t pw_rmt_late_refills(const pw_rmt *rmt) { return 0; }

esp_err_t pw_rmt_close(pw_rmt *rmt) {
  if (sending == rmt) sending = NULL;
  for (uint32_t index = 0; index < rmt->config.count; index++) free(rmt->buffers[index]);
  return free(rmt), ESP_OK;
}
