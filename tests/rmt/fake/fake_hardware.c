/* The RMT peripheral and the pins. Each change of a pin is printed as it happens. */
#include <inttypes.h>
#include <stdio.h>

#include "fake.h"

#define INTERRUPT_LATENCY_NANOS 2000u
#define LONGEST_BIT_NANOS 2500u

static uint32_t gpio_levels[64];
static bool is_taken_from_rmt[64];

void fake_set_pin(int pin, int level, uint64_t at) {
  if (!is_taken_from_rmt[pin]) printf("[\"pin\",%d,%d,%" PRIu64 "]\n", pin, level, at);
}

/* The symbol being played has been printed whole, so the change comes after it. */
void esp_rom_gpio_connect_out_signal(uint32_t pin, uint32_t signal, bool inverts, bool inverts_enable) {
  if (signal != SIG_GPIO_OUT_IDX || inverts_enable) fake_panic("the pin is not driven");
  printf("[\"cut\",%" PRIu32 "]\n", pin);
  fake_set_pin((int)pin, (int)gpio_levels[pin] ^ inverts, chip.now + LONGEST_BIT_NANOS);
  is_taken_from_rmt[pin] = true;
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level) {
  gpio_levels[pin] = level;
  return ESP_OK;
}

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode) {
  fake_set_pin(pin, mode == GPIO_MODE_OUTPUT ? (int)gpio_levels[pin] : FLOATING, chip.now);
  return ESP_OK;
}

void fake_start_channel(rmt_channel_handle_t channel) {
  channel->awaits_sync = channel->awaits_dma = channel->has_played = false;
  channel->read_at = 0;
  if (chip.stuck_transmissions > 0) chip.stuck_transmissions--;
  else channel->next_symbol = chip.now;
}

/* A flag, and not a count: two refills that fall due while interrupts are off become one. */
static void raise_flag(rmt_channel_handle_t channel, bool *flag) {
  if (!channel->raised_refill && !channel->raised_done) channel->raised_at = chip.now;
  *flag = true;
}

/* The channel plays whatever its memory holds, round and round, until it meets a duration of zero. */
static void play_symbol(rmt_channel_handle_t channel) {
  if (channel->has_played && channel->read_at % channel->half == 0) {
    if (!channel->awaits_dma) {
      channel->half_is_fresh[channel->read_at == 0] = false;
      if (channel->wants_refills) raise_flag(channel, &channel->raised_refill);
    }
    /* DMA is the exception: it waits for the half, and the line pauses. */
    channel->awaits_dma = channel->config.flags.with_dma && !channel->half_is_fresh[channel->read_at != 0];
    if (channel->awaits_dma) {
      channel->next_symbol += 1000;
      return;
    }
  }
  const rmt_symbol_word_t symbol = channel->memory[channel->read_at];
  channel->read_at = (channel->read_at + 1) % (2 * channel->half);
  channel->has_played = true;

  const uint32_t durations[] = {symbol.duration0, symbol.duration1},
                 levels[] = {symbol.level0, symbol.level1};
  for (int part = 0; part < 2; part++) {
    const uint32_t level = durations[part] ? levels[part] : channel->idle_level;
    fake_set_pin(channel->config.gpio_num, (int)(level ^ channel->config.flags.invert_out),
                 channel->next_symbol);
    if (durations[part] == 0) {
      channel->next_symbol = NEVER;
      raise_flag(channel, &channel->raised_done);
      return;
    }
    channel->next_symbol += durations[part] * 1000000000ull / channel->config.resolution_hz;
  }
}

static uint64_t outside(fake_span span, uint64_t at) {
  return at >= span.from && at < span.until ? span.until : at;
}

static uint64_t interrupt_time(rmt_channel_handle_t channel) {
  if (!channel->raised_refill && !channel->raised_done) return NEVER;
  uint64_t at = channel->raised_at + INTERRUPT_LATENCY_NANOS;
  const uint64_t repeats =
      chip.blocked_every && at > chip.blocked.from ? (at - chip.blocked.from) / chip.blocked_every : 0;
  const uint64_t shift = repeats * chip.blocked_every;
  at = outside((fake_span){chip.blocked.from + shift, chip.blocked.until + shift}, at);
  return chip.is_cache_safe ? at : outside(chip.flash_write, at);
}

bool fake_step(uint64_t limit) {
  rmt_channel_handle_t next = NULL;
  uint64_t at = NEVER;
  for (int id = 0; id < MOST_CHANNELS; id++) {
    rmt_channel_handle_t channel = fake_channels[id];
    if (!channel) continue;
    const uint64_t interrupt = interrupt_time(channel);
    const uint64_t due = interrupt < channel->next_symbol ? interrupt : channel->next_symbol;
    if (due < at) at = due, next = channel;
  }
  if (!next || at > limit) return false;
  chip.now = at;
  if (at == next->next_symbol) play_symbol(next);
  else fake_interrupt(next);
  return true;
}
