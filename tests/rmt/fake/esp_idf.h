/*
 * The part of ESP-IDF v6.0 and FreeRTOS that the binding uses. Each of their headers is replaced by this one.
 * Another test checks the binding against the real headers, so only the behaviour matters here.
 */
#ifndef FAKE_ESP_IDF_H
#define FAKE_ESP_IDF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int esp_err_t;
enum {
  ESP_OK,
  ESP_ERR_NO_MEM,
  ESP_ERR_INVALID_ARG,
  ESP_ERR_INVALID_STATE,
  ESP_ERR_NOT_FOUND,
  ESP_ERR_NOT_SUPPORTED,
  ESP_ERR_TIMEOUT
};
const char *esp_err_to_name(esp_err_t error);

#define IRAM_ATTR __attribute__((section("iram")))
int64_t esp_timer_get_time(void);

enum { MALLOC_CAP_8BIT = 1 << 2, MALLOC_CAP_INTERNAL = 1 << 11 };
void *heap_caps_calloc(size_t count, size_t size, uint32_t caps);
void heap_caps_free(void *memory);

typedef int BaseType_t;
typedef uint32_t TickType_t;
typedef struct fake_semaphore *SemaphoreHandle_t;
enum { pdFALSE = 0, pdTRUE = 1, pdPASS = 1, configMAX_PRIORITIES = 25 };
#define portMAX_DELAY UINT32_MAX
#define pdMS_TO_TICKS(millis) (millis)
#define configNUMBER_OF_CORES fake_cores()
int fake_cores(void);
SemaphoreHandle_t xSemaphoreCreateBinary(void);
void vSemaphoreDelete(SemaphoreHandle_t semaphore);
BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t ticks);
BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore);
BaseType_t xSemaphoreGiveFromISR(SemaphoreHandle_t semaphore, BaseType_t *has_woken);
BaseType_t xTaskCreatePinnedToCore(void (*run)(void *), const char *name, uint32_t stack_bytes, void *context,
                                   unsigned priority, void *handle, BaseType_t core);
void vTaskDelay(TickType_t ticks);
void vTaskDelete(void *task);

typedef int gpio_num_t;
typedef enum { GPIO_MODE_OUTPUT = 2 } gpio_mode_t;
esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level);
esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode);
bool esp_gpio_is_reserved(uint64_t pins);
enum { SIG_GPIO_OUT_IDX = 128 };
void esp_rom_gpio_connect_out_signal(uint32_t pin, uint32_t signal, bool inverts, bool inverts_enable);
esp_err_t esp_register_shutdown_handler(void (*handler)(void));

/* For the binding's XS side, which runs on a C3. The function is the SDK's, and its simulator lacks it. */
#define CONFIG_IDF_TARGET "esp32c3"
typedef void (*fake_delivery)(void *machine, void *context, uint8_t *bytes, uint16_t length);
int modMessagePostToMachine(void *machine, uint8_t *bytes, uint16_t length, fake_delivery deliver,
                            void *context);

typedef struct fake_channel *rmt_channel_handle_t;
typedef struct fake_encoder *rmt_encoder_handle_t;
typedef struct fake_sync *rmt_sync_manager_handle_t;
enum { RMT_CLK_SRC_DEFAULT = 4 };

typedef union {
  struct {
    uint16_t duration0 : 15, level0 : 1, duration1 : 15, level1 : 1;
  };
  uint32_t val;
} rmt_symbol_word_t;

typedef struct {
  gpio_num_t gpio_num;
  int clk_src;
  uint32_t resolution_hz;
  size_t mem_block_symbols, trans_queue_depth;
  int intr_priority;
  struct {
    uint32_t invert_out : 1, with_dma : 1;
  } flags;
} rmt_tx_channel_config_t;

typedef struct {
  struct {
    uint32_t eot_level : 1, queue_nonblocking : 1;
  } flags;
} rmt_transmit_config_t;

typedef struct {
  size_t (*callback)(const void *data, size_t size, size_t written, size_t room, rmt_symbol_word_t *symbols,
                     bool *done, void *arg);
  void *arg;
  size_t min_chunk_size;
} rmt_simple_encoder_config_t;

typedef struct {
  size_t num_symbols;
} rmt_tx_done_event_data_t;

typedef struct {
  bool (*on_trans_done)(rmt_channel_handle_t channel, const rmt_tx_done_event_data_t *event, void *context);
} rmt_tx_event_callbacks_t;

typedef struct {
  const rmt_channel_handle_t *tx_channel_array;
  size_t array_size;
} rmt_sync_manager_config_t;

esp_err_t rmt_new_tx_channel(const rmt_tx_channel_config_t *config, rmt_channel_handle_t *channel);
esp_err_t rmt_del_channel(rmt_channel_handle_t channel);
esp_err_t rmt_enable(rmt_channel_handle_t channel);
esp_err_t rmt_disable(rmt_channel_handle_t channel);
esp_err_t rmt_tx_register_event_callbacks(rmt_channel_handle_t channel,
                                          const rmt_tx_event_callbacks_t *callbacks, void *context);
esp_err_t rmt_new_simple_encoder(const rmt_simple_encoder_config_t *config, rmt_encoder_handle_t *encoder);
esp_err_t rmt_del_encoder(rmt_encoder_handle_t encoder);
esp_err_t rmt_transmit(rmt_channel_handle_t channel, rmt_encoder_handle_t encoder, const void *payload,
                       size_t bytes, const rmt_transmit_config_t *config);
esp_err_t rmt_new_sync_manager(const rmt_sync_manager_config_t *config, rmt_sync_manager_handle_t *sync);
esp_err_t rmt_sync_reset(rmt_sync_manager_handle_t sync);
esp_err_t rmt_del_sync_manager(rmt_sync_manager_handle_t sync);

#endif
