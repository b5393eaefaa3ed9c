#define _POSIX_C_SOURCE 199309L
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "../../modules/color/pw_color.h"
#include "../../targets/esp32/rmt/pw_rmt_lane.h"

#define MOST_PIXELS 10000
/* Half of an ESP32-C3 channel's memory: the smallest refill on any board. */
#define REFILL_SYMBOLS 24

typedef struct {
  uint32_t pattern, color, symbols;
} cost;

static pw_pixel engine_frame[MOST_PIXELS], twin_frame[MOST_PIXELS];
static uint8_t wire[MOST_PIXELS * 3];
static rmt_symbol_word_t rmt_memory[2 * REFILL_SYMBOLS];
static pw_color *color;
static pw_rmt_lane lane;

static uint32_t counter(void) {
#ifdef __riscv
  uint32_t retired;
  __asm__ volatile(".option push\n.option arch, +zicsr\ncsrr %0, minstret\n.option pop" : "=r"(retired)::"memory");
  return retired;
#else
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (uint32_t)now.tv_sec * 1000000000u + (uint32_t)now.tv_nsec;
#endif
}

/* All that the interrupt's code asks of ESP-IDF. The clock stands still, so no refill is late. */
int64_t esp_timer_get_time(void) { return 0; }
BaseType_t xSemaphoreGiveFromISR(SemaphoreHandle_t semaphore, BaseType_t *has_woken) { return semaphore && has_woken; }

/* Calls a board's own code for the interrupt, as ESP-IDF's driver does. */
static void refill_until_done(uint32_t bytes) {
  bool done = false;
  lane.output.bytes = bytes, lane.seen_start = lane.implied_start = 0;
  size_t written = pw_rmt_refill(wire, bytes, 0, 2 * REFILL_SYMBOLS, rmt_memory, &done, &lane);
  while (!done) written += pw_rmt_refill(wire, bytes, written, REFILL_SYMBOLS, rmt_memory, &done, &lane);
  if (lane.is_late) exit(1);
}

/* GRB, with dither and with a limit that is in force, which is the most work. */
static pw_color_output *open_output(uint32_t count) {
  return pw_color_output_create(color, count, 3, 0x1020, 0, 0, (int32_t)count * 100);
}

static void send(pw_color_output *output, const pw_pixel *frame, uint32_t count, cost *total) {
  const uint32_t start = counter();
  pw_color_convert(output, frame, wire, 255, 0);
  const uint32_t converted = counter();
  refill_until_done(count * 3);
  total->symbols += counter() - converted;
  total->color += converted - start;
}

static void report(const cost *total, const char *name, uint32_t value) {
  printf("{\"pattern\":%lu,\"color\":%lu,\"symbols\":%lu,\"%s\":%lu}\n", (unsigned long)total->pattern,
         (unsigned long)total->color, (unsigned long)total->symbols, name, (unsigned long)value);
}

static void require_no_fault(int32_t fault) {
  if (!fault) return;
  printf("The engine stopped with fault %ld.\n", (long)fault);
  exit(1);
}

/* Frame 0 is left out of each count, as it is not a steady one. */
void measure_engine(pw_engine *engine, uint32_t width, uint32_t height, uint32_t frames) {
  const uint32_t count = width * height;
  pw_color_output *output = open_output(count);
  cost total = {0};
  require_no_fault(pw_engine_start(engine, count, width, height, 0, NULL, 0));
  for (uint32_t frame = 0; frame <= frames; frame++) {
    const double uptime_millis = frame * FRAME_MILLIS, seconds = frame ? FRAME_MILLIS / 1000.0 : 0;
    const uint32_t start = counter();
    require_no_fault(pw_engine_frame(engine, uptime_millis, seconds));
    require_no_fault(pw_engine_render(engine, 0, count, engine_frame));
    if (!frame) continue;
    total.pattern += counter() - start;
    send(output, engine_frame, count, &total);
  }
  uint32_t checksum = 0;
  for (uint32_t at = 0; at < count; at++) checksum = checksum * 31 + engine_frame[at];
  report(&total, "checksum", checksum);
  pw_free(output);
  pw_engine_close(engine);
}

void measure_twin(twin *draw, uint32_t count, uint32_t frames) {
  pw_color_output *output = open_output(count);
  cost total = {0};
  for (uint32_t frame = 1; frame <= frames; frame++) {
    const uint32_t start = counter();
    draw((float)(frame * FRAME_MILLIS) / 1000, count, twin_frame);
    total.pattern += counter() - start;
    send(output, twin_frame, count, &total);
  }
  int difference = 0;
  for (uint32_t at = 0; at < count; at++)
    for (int shift = 0; shift < 30; shift += 10) {
      const int apart = abs((int)(twin_frame[at] >> shift & PW_FULL) - (int)(engine_frame[at] >> shift & PW_FULL));
      if (apart > difference) difference = apart;
    }
  report(&total, "difference", (uint32_t)difference);
  pw_free(output);
}

int main(void) {
  color = pw_color_create(2.2f, 0xFFFFFF, 2);
  pw_encoder_init(&lane.code, &(pw_timing){400, 850, 800, 450, 300});
  twins_prepare();
  run_jobs();
  exit(0);
}
