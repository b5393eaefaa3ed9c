/*
 * The frame task as `sim` runs it, beside a thread that calls all that XS can, as fast as it can, while packets come.
 * Its arguments are a program with one slider, which faults at 1, and a file of packets. It prints what it saw.
 */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "../../targets/xs/pw_frame_task.h"
#include "../../targets/xs/pw_sockets.h"

#define PIXELS 170u
#define ROUNDS 12

static uint8_t buffers[2][3 * PIXELS];
static int front;
static uint8_t *back(pw_wire *wire, uint32_t index) { return (void)wire, (void)index, buffers[!front]; }
static const uint8_t *shown(pw_wire *wire, uint32_t index) { return (void)wire, (void)index, buffers[front]; }
static double free_at(pw_wire *wire, double now) { return (void)wire, now; }
static int32_t swap(pw_wire *wire, double now) { return (void)wire, (void)now, front = !front, 0; }
static pw_wire wire = {back, shown, free_at, swap};

double pw_machine_millis(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

#ifdef WITHOUT_LOCKS
void __wrap_pw_lock(pw_lock_name name) { (void)name; }
void __wrap_pw_unlock(pw_lock_name name) { (void)name; }
#endif

static pw_loop *loop;
static uint8_t *program;
static pw_look *latest;
static int sockets[PW_PROTOCOLS];
static struct sockaddr_in addresses[PW_PROTOCOLS];
static unsigned faults, previews, streams;

static void listen_anew(uint32_t protocol) {
  const int old = sockets[protocol], fd = sockets[protocol] = socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK, 0);
  addresses[protocol] = (struct sockaddr_in){.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  struct sockaddr *address = (struct sockaddr *)&addresses[protocol];
  if (bind(fd, address, sizeof *addresses) || getsockname(fd, address, &(socklen_t){sizeof *addresses})) abort();
  pw_frame_task_listen(protocol, fd);
  if (old) close(old);
}

/* From the pattern, or with a pixel set on top of what the last look had. */
static void freeze(pw_look *look, uint32_t layer) {
  pw_still *still = pw_still_create(PIXELS / 2);
  pw_look_set_still(look, still);
  if (rand() % 2) return;
  pw_still_start(still, latest ? pw_look_still(latest, layer) : NULL);
  pw_still_paint(still, rand() % PIXELS, rand() % PIXELS, 0xff8000);
}

/* Two layers. Each goes on with the pattern that the last look had there, or starts a new one. */
static void hand_over(void) {
  pw_look *look = pw_look_create();
  for (uint32_t at = 0; at < 2; at++) {
    pw_runner *runner = latest ? pw_look_runner(latest, at) : NULL;
    if (runner && !pw_runner_fault(runner) && pw_runner_is_proven(runner) && rand() % 4) pw_share(runner);
    else {
      pw_engine *engine = pw_engine_open(program, pw_size_of(program));
      if (pw_engine_start(engine, PIXELS / 2, PIXELS / 2, 1, 0, NULL, 1)) abort();
      runner = pw_runner_create(engine, program);
    }
    pw_look_add(look, runner, at * PIXELS / 2, PIXELS / 2, 0, 1024);
    pw_settings *settings = pw_settings_create(1);
    pw_settings_add_number(settings, 0, rand() % 20 == 0);
    pw_look_set_controls(look, settings);
    if (rand() % 5 == 0) freeze(look, at);
  }
  pw_loop_hand_over(loop, latest = look, pw_machine_millis(), rand() % 2 * 5, rand() % 3);
  pw_wake_frame_task();
}

static void send_packet(FILE *packets, int sender) {
  uint16_t head[2];
  uint8_t packet[2048];
  if (!fread(head, sizeof head, 1, packets) || fread(packet, 1, head[1], packets) != head[1]) return rewind(packets);
  sendto(sender, packet, head[1], 0, (struct sockaddr *)&addresses[head[0]], sizeof *addresses);
}

static void look_on(void) {
  uint8_t rgb[3 * PIXELS];
  pw_live *live = pw_loop_live(loop);
  if (pw_loop_has_reports(loop)) faults += !!(pw_loop_take_reports(loop) & PW_REPORT_FAULT);
  pw_loop_free_spent(loop);
  pw_loop_figure(loop, rand() % PW_FIGURES);
  if (rand() % 8 == 0) pw_loop_read_shown(loop, rgb);
  uint8_t *preview = pw_loop_take_preview(loop, 1);
  previews += preview && preview[0] == 1;
  pw_free(preview);
  pw_loop_level(loop, PW_PATTERN_LEVEL, pw_machine_millis());
  pw_live_status(live);
  pw_live_reasons(live, rand() % PW_PROTOCOLS);
  pw_live_problem(live, rand() % PW_PROTOCOLS, 0);
  pw_live_take_question(live);
  pw_live_source_name(live);
}

static void play_round(int round, FILE *packets, int sender) {
  pw_live *live = pw_loop_live(loop);
  pw_color *color = pw_color_create(2.2f, 0xffffff, 2);
  pw_color_output *output = pw_color_output_create(color, PIXELS, 3, 0x1020, 0, 0, 10000);
  pw_sender *outputs = pw_sender_create(PIXELS, 1, NULL, PIXELS, 1, 1);
  pw_sender_add_output(outputs, output);
  pw_loop_attach(loop, outputs, &wire, pw_machine_millis());
  pw_live_configure(live, PIXELS, 0, 10, 0, 1);
  pw_live_lay_universes(live, PW_SACN, 1, 1, 510, 0, 3);
  pw_live_lay_universes(live, PW_ARTNET, 0, 1, 510, 0, 3);
  listen_anew(round % PW_PROTOCOLS);
  for (int step = 0; step < 500; step++) {
    if (step % 10 == 0) hand_over();
    if (step % 50 == 0) pw_loop_fade_to(loop, rand() % PW_LEVELS, rand() % 256, pw_machine_millis(), 5);
    if (step % 70 == 0) pw_loop_sleep(loop, 0, pw_machine_millis(), rand() % 2 * 20);
    if (step % 90 == 0) pw_loop_set_return_fade(loop, 5), pw_live_hold(live, pw_machine_millis());
    if (step % 90 == 30) pw_live_release(live);
    if (step % 130 == 129) pw_live_set_override(live, rand() % 3 == 0, pw_machine_millis());
    if (step % 170 == 169) pw_live_end(live);
    if (round % 2) send_packet(packets, sender);
    look_on();
    pw_lock(PW_STEP_LOCK);
    streams += loop->own.is_streaming;
    pw_unlock(PW_STEP_LOCK);
    pw_task_rest(pw_machine_millis() + 0.2);
  }
  pw_loop_detach(loop);
  latest = NULL;
  pw_free(outputs);
  pw_free(output);
  pw_free(color);
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  uint8_t bytes[16384];
  FILE *file = fopen(arguments[1], "rb"), *packets = fopen(arguments[2], "rb");
  const uint32_t length = (uint32_t)fread(bytes, 1, sizeof bytes, file);
  __builtin_memcpy(program = pw_alloc(length), bytes, length);
  if (!pw_frame_task_start(loop = pw_loop_create(), 0)) return 3;
  for (uint32_t protocol = 0; protocol < PW_PROTOCOLS; protocol++) listen_anew(protocol);
  const int sender = socket(AF_INET, SOCK_DGRAM, 0);
  for (int round = 0; round < ROUNDS; round++) play_round(round, packets, sender);
  printf("{\"frames\":%.0f,\"faults\":%u,\"previews\":%u,\"streams\":%u,\"isProgramShared\":%d}",
         pw_loop_figure(loop, PW_FIGURE_FRAMES), faults, previews, streams, pw_is_shared(program));
}
