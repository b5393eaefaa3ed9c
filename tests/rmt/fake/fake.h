/* What the parts of the fake chip share, and what a test can do to it. Time is virtual, in nanoseconds. */
#ifndef FAKE_H
#define FAKE_H

#include "esp_idf.h"

#define NEVER UINT64_MAX
#define MOST_CHANNELS 8

typedef struct {
  const char *name;
  uint32_t channels, blocks, block_symbols;
  bool has_dma, has_sync;
  int cores;
  uint64_t output_pins;
} fake_model;

typedef struct {
  uint64_t from, until;
} fake_span;

typedef struct {
  fake_model model;
  uint64_t now;
  /* CONFIG_RMT_TX_ISR_CACHE_SAFE. */
  bool is_cache_safe;
  /* Something such as Wi-Fi keeps interrupts off, again every `blocked_every` if that is not 0. */
  fake_span blocked;
  uint64_t blocked_every;
  /* The cache is off: no task runs, and no interrupt that is not cache-safe. */
  fake_span flash_write;
  /* Counts down the calls that can fail, and fails the one that reaches 0. */
  uint32_t calls_to_failure;
  /* This many transmissions will never start. */
  uint32_t stuck_transmissions;
  uint32_t allocations, tasks;
  void (*shutdown_handler)(void);
} fake_chip;

extern fake_chip chip;

/* fake_system.c */
void fake_start(void);
/* Lets time pass in a call that does not block. */
void fake_spend(uint64_t nanos);
void fake_sleep(uint64_t nanos);
int fake_current_core(void);
bool fake_should_fail(void);
bool fake_is_internal(const void *memory);
bool fake_is_in_iram(uintptr_t function);
_Noreturn void fake_panic(const char *reason);

struct fake_encoder {
  rmt_simple_encoder_config_t config;
  size_t written;
  bool is_in_use;
};

struct fake_channel {
  rmt_tx_channel_config_t config;
  uint32_t id, blocks;
  enum { INIT, ENABLED, RUNNING } state;
  rmt_tx_event_callbacks_t callbacks;
  void *context;

  /* The transmission, as the driver keeps it. */
  rmt_encoder_handle_t encoder;
  const void *payload;
  size_t payload_bytes, half, write_at, write_end;
  bool is_encoded, wants_refills;
  uint32_t idle_level;

  /* The hardware. */
  rmt_symbol_word_t *memory;
  size_t read_at;
  bool awaits_sync, has_played, half_is_fresh[2], awaits_dma, raised_refill, raised_done;
  uint64_t next_symbol, raised_at;
};

/* fake_rmt.c */
extern rmt_channel_handle_t fake_channels[MOST_CHANNELS];
void fake_interrupt(rmt_channel_handle_t channel);

/* fake_hardware.c */
enum { FLOATING = -1 };
void fake_set_pin(int pin, int level, uint64_t at);
void fake_start_channel(rmt_channel_handle_t channel);
/* Runs the next symbol or interrupt that is due by `limit`, and says whether there was one. */
bool fake_step(uint64_t limit);

#endif
