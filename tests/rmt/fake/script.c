/*
 * Runs the binding on the fake chip that the argument names, as the XS task would. It reads commands from
 * standard input, and prints what happens as JSON, a line an event.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../../targets/esp32/rmt/pw_rmt.h"
#include "fake.h"

#define PINS(first, last) ((2ull << (last)) - (1ull << (first)))

/* From each chip's rmt_ll.h and soc_caps.h. */
static const fake_model MODELS[] = {
    {"esp32", 8, 8, 64, false, false, 2, PINS(0, 23) | PINS(25, 27) | PINS(32, 33)},
    {"esp32s2", 4, 4, 64, false, true, 1, PINS(0, 21) | PINS(26, 45)},
    {"esp32s3", 4, 8, 48, true, true, 2, PINS(0, 21) | PINS(26, 48)},
    {"esp32c3", 2, 4, 48, false, true, 1, PINS(0, 21)},
    {"esp32c6", 2, 4, 48, false, true, 1, PINS(0, 30)},
};

static pw_rmt_config config;
/* The groups that are open. Commands go to the newest. */
static pw_rmt *groups[MOST_CHANNELS + 1];
static uint32_t open_groups, reports;
static uint64_t report_nanos;
static rmt_channel_handle_t foreign_channel;

static uint64_t number(void) {
  uint64_t value;
  if (scanf("%" SCNu64, &value) != 1) fake_panic("the script lacks a number");
  return value;
}

static uint32_t word(void) { return (uint32_t)number(); }

static fake_span span_from_now(void) {
  const uint64_t from = chip.now + number() * 1000;
  return (fake_span){from, from + number() * 1000};
}

static void print_result(const char *call, esp_err_t error) {
  printf("[\"%s\",\"%s\",%" PRIu64 "]\n", call, esp_err_to_name(error), chip.now);
}

static void on_sent(void *context) {
  (void)context;
  print_result("sent", ESP_OK);
  fake_sleep(report_nanos);
  reports++;
}

static void open_group(void) {
  config = (pw_rmt_config){.on_sent = on_sent};
  uint32_t *const geometry[] = {&config.channels, &config.blocks, &config.block_symbols};
  for (int at = 0; at < 3; at++) *geometry[at] = word();
  config.has_dma = word();
  config.takes_all_memory = word();
  config.count = word();
  for (pw_rmt_output *output = config.outputs; output < config.outputs + config.count; output++) {
    pw_timing *timing = &output->timing;
    output->pin = (int)word();
    output->bytes = word();
    output->invert = word();
    uint32_t *const times[] = {&timing->t0h_nanos, &timing->t0l_nanos, &timing->t1h_nanos, &timing->t1l_nanos,
                               &timing->gap_micros};
    for (int at = 0; at < 5; at++) *times[at] = word();
  }
  const esp_err_t error = pw_rmt_open(&config, &groups[open_groups + 1]);
  open_groups += error == ESP_OK;
  print_result("open", error);
}

static void draw(pw_rmt *rmt) {
  const uint32_t index = word(), bytes = word();
  for (uint32_t at = 0; at < bytes; at++) {
    const uint8_t byte = (uint8_t)word();
    if (rmt) pw_rmt_back(rmt, index)[at] = byte;
  }
}

static void send_and_wait(pw_rmt *rmt) {
  const uint32_t before = reports;
  const esp_err_t error = pw_rmt_send(rmt, true);
  print_result("send", error);
  while (error == ESP_OK && reports == before) fake_sleep(50000);
}

/* As other code in an app might: one block, at its own priority. */
static void take_foreign_channel(void) {
  const rmt_tx_channel_config_t foreign = {.gpio_num = 21,
                                           .clk_src = RMT_CLK_SRC_DEFAULT,
                                           .resolution_hz = 1000000,
                                           .mem_block_symbols = chip.model.block_symbols,
                                           .trans_queue_depth = 1,
                                           .intr_priority = 1};
  rmt_new_tx_channel(&foreign, &foreign_channel);
}

/* The next start takes the pins as they are, and has all of its memory again. */
static void reset(void) {
  printf("[\"end\",{\"allocations\":0,\"tasks\":0},%" PRIu64 "]\n", chip.now + 1000000);
  fflush(stdout);
  _Exit(0);
}

static void obey(const char *command) {
  pw_rmt *rmt = groups[open_groups];
  if (!strcmp(command, "open")) open_group();
  else if (!strcmp(command, "draw")) draw(rmt);
  else if (!strcmp(command, "sleep")) fake_sleep(number() * 1000);
  else if (!strcmp(command, "uptime")) chip.now = number() * 1000;
  else if (!strcmp(command, "block-interrupts"))
    chip.blocked = span_from_now(), chip.blocked_every = number() * 1000;
  else if (!strcmp(command, "write-flash")) chip.flash_write = span_from_now();
  else if (!strcmp(command, "not-cache-safe")) chip.is_cache_safe = false;
  else if (!strcmp(command, "fail-call")) chip.calls_to_failure = word();
  else if (!strcmp(command, "stick")) chip.stuck_transmissions = word();
  else if (!strcmp(command, "slow-reports")) report_nanos = number() * 1000;
  else if (!strcmp(command, "foreign-channel")) take_foreign_channel();
  else if (!strcmp(command, "restart")) chip.shutdown_handler(), print_result("restart", ESP_OK);
  else if (!strcmp(command, "panic")) pw_rmt_cut_outputs();
  else if (!strcmp(command, "reset")) reset();
  else if (!rmt) return;
  else if (!strcmp(command, "frame")) send_and_wait(rmt);
  else if (!strcmp(command, "send")) print_result("send", pw_rmt_send(rmt, true));
  else if (!strcmp(command, "send-quietly")) print_result("send", pw_rmt_send(rmt, false));
  else if (!strcmp(command, "ask-sending")) printf("[\"sending\",%d]\n", pw_rmt_is_sending(rmt));
  else if (!strcmp(command, "count-late")) printf("[\"late\",%" PRIu32 "]\n", pw_rmt_late_refills(rmt));
  else if (!strcmp(command, "close")) print_result("close", pw_rmt_close(rmt)), open_groups--;
  else fake_panic("the script has an unknown command");
}

int main(int count, char **arguments) {
  for (size_t at = 0; count == 2 && at < sizeof MODELS / sizeof *MODELS; at++)
    if (!strcmp(arguments[1], MODELS[at].name)) chip.model = MODELS[at];
  chip.is_cache_safe = true;
  fake_start();
  for (char command[32]; scanf("%31s", command) == 1;) obey(command);
  rmt_del_channel(foreign_channel);
  fake_sleep(report_nanos + 1000);
  printf("[\"end\",{\"allocations\":%" PRIu32 ",\"tasks\":%" PRIu32 ",\"callsToFailure\":%" PRIu32
         "},%" PRIu64 "]\n",
         chip.allocations, chip.tasks, chip.calls_to_failure, chip.now);
}
