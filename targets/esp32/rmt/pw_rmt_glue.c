#include "pw_rmt_glue.h"

#include "esp_private/esp_gpio_reserve.h"
#include "sdkconfig.h"

/* open-group.ts explains the first two, and an app with the SDK's own sdkconfig has no table of names. */
void pw_rmt_check(xsMachine *the, esp_err_t error) {
  if (error == ESP_ERR_NO_MEM) xsUnknownError("ESP_ERR_NO_MEM");
  if (error == ESP_ERR_NOT_FOUND) xsUnknownError("ESP_ERR_NOT_FOUND");
  if (error != ESP_OK) xsUnknownError("%s, 0x%x", esp_err_to_name(error), (unsigned)error);
}

static uint32_t next_number(xsMachine *the, uint32_t *at) {
  xsmcGetIndex(xsVar(0), xsArg(0), (*at)++);
  return (uint32_t)xsmcToInteger(xsVar(0));
}

pw_rmt_config pw_rmt_read_config(xsMachine *the) {
  xsmcVars(1);
  uint32_t at = 0;
  pw_rmt_config config = {0};
  config.channels = next_number(the, &at);
  config.blocks = next_number(the, &at);
  config.block_symbols = next_number(the, &at);
  config.has_dma = next_number(the, &at);
  config.takes_all_memory = next_number(the, &at);
  config.count = next_number(the, &at);
  for (uint32_t index = 0; index < config.count && index < PW_RMT_MOST_OUTPUTS; index++) {
    pw_rmt_output *output = &config.outputs[index];
    output->pin = (int)next_number(the, &at);
    output->bytes = next_number(the, &at);
    output->invert = next_number(the, &at);
    output->timing.t0h_nanos = next_number(the, &at);
    output->timing.t0l_nanos = next_number(the, &at);
    output->timing.t1h_nanos = next_number(the, &at);
    output->timing.t1l_nanos = next_number(the, &at);
    output->timing.gap_micros = next_number(the, &at);
  }
  return config;
}

void xs_pw_rmt_board(xsMachine *the) { xsmcSetString(xsResult, CONFIG_IDF_TARGET); }

void xs_pw_rmt_is_reserved(xsMachine *the) {
  xsmcSetBoolean(xsResult, esp_gpio_is_reserved(1ull << (xsmcToInteger(xsArg(0)) & 63)));
}
