/* The chip itself: its model, memory, restart and boot button. */
#include "xsmc.h"

#include "xsHost.h"

#include "driver/gpio.h"
#include "esp_heap_caps.h"
#include "esp_private/esp_gpio_reserve.h"
#include "esp_system.h"

#include "../../modules/board/pw_core.h"

/* Wi-Fi takes a buffer for each packet as it comes. Without room for them all, a stream would shut out requests. */
#define RECEIVE_BYTES (CONFIG_ESP_WIFI_DYNAMIC_RX_BUFFER_NUM * 1600)
/* For requests and their replies, so that a device whose pixels and patterns fill it can still be changed. */
#define WORKING_BYTES (16 * 1024)
/* Both give way this far. A device that cannot open even its fresh config would restart for ever. */
#define FRESH_CONFIG_BYTES (16 * 1024)

static size_t free_bytes(void) { return heap_caps_get_free_size(MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT); }

int pw_may_allocate(uint32_t bytes, int is_working_memory) {
  return pw_allocated_bytes() + bytes <= FRESH_CONFIG_BYTES ||
         free_bytes() >= bytes + RECEIVE_BYTES + (is_working_memory ? 0 : WORKING_BYTES);
}

void xs_system_model(xsMachine *the) { xsmcSetString(xsResult, CONFIG_IDF_TARGET); }

void xs_system_free_bytes(xsMachine *the) { xsmcSetInteger(xsResult, (xsIntegerValue)free_bytes()); }

void xs_system_restart(xsMachine *the) {
  (void)the;
  esp_restart();
}

static gpio_num_t button_pin = GPIO_NUM_NC;

void xs_button_open(xsMachine *the) {
  gpio_num_t pin = (gpio_num_t)xsmcToInteger(xsArg(0));
  gpio_config_t config = {.pin_bit_mask = 1ULL << pin, .mode = GPIO_MODE_INPUT, .pull_up_en = GPIO_PULLUP_ENABLE};
  if (gpio_config(&config) == ESP_OK) button_pin = pin;
}

void xs_button_pressed(xsMachine *the) {
  /* Once an output has had the pin, its level no longer tells of the button. */
  if (button_pin != GPIO_NUM_NC && esp_gpio_is_reserved(1ULL << button_pin)) button_pin = GPIO_NUM_NC;
  xsmcSetBoolean(xsResult, button_pin != GPIO_NUM_NC && gpio_get_level(button_pin) == 0);
}
