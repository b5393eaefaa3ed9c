#include "pw_frame_task.h"

#include <string.h>

#include "pw_sockets.h"

/* For each socket. Then frames get a turn, however fast packets come. */
#define PACKETS_A_TURN 32

static pw_loop *loop;
static double epoch;
/* Under PW_STEP_LOCK. */
static int sockets[PW_PROTOCOLS] = {PW_NO_SOCKET, PW_NO_SOCKET, PW_NO_SOCKET, PW_NO_SOCKET};
static uint32_t turns;

static double uptime(void) { return pw_machine_millis() - epoch; }

/* True when packets may be left. */
static bool receive_packets(uint32_t protocol) {
  /* Each protocol's pixels start two bytes past a multiple of four, and are copied quickest from a whole word. */
  static _Alignas(4) uint8_t buffer[2 + PW_PACKET_BYTES];
  uint8_t *const packet = buffer + 2;
  for (int left = PACKETS_A_TURN; left; left--) {
    struct sockaddr_in from = {0};
    const ssize_t length =
        lwip_recvfrom(sockets[protocol], packet, PW_PACKET_BYTES, 0, (struct sockaddr *)&from, &(socklen_t){sizeof from});
    if (length < 0) return false;
    const uint32_t address = ntohl(from.sin_addr.s_addr);
    if (pw_loop_receive(loop, protocol, packet, (uint32_t)length, address, ntohs(from.sin_port), uptime())) break;
  }
  return true;
}

static void turn(void) {
  int watched[PW_PROTOCOLS];
  bool may_have_packets = false;
  pw_lock(PW_STEP_LOCK);
  const double began = uptime();
  for (uint32_t protocol = 0; protocol < PW_PROTOCOLS; protocol++)
    if (sockets[protocol] != PW_NO_SOCKET) may_have_packets |= receive_packets(protocol);
  const double again = pw_loop_step(loop, uptime());
  const double ended = uptime(), rested = pw_loop_rest_until(loop, began, ended, pw_task_shares_processor());
  const bool expects_packets = loop->own.expects_packets;
  memcpy(watched, sockets, sizeof watched);
  turns++;
  pw_unlock(PW_STEP_LOCK);

  if (rested > ended) pw_task_rest(epoch + rested);
  if (!may_have_packets) pw_task_wait(epoch + again, watched, expects_packets);
}

bool pw_frame_task_start(pw_loop *started, double epoch_millis) {
  loop = started;
  epoch = epoch_millis;
  return pw_start_task(turn);
}

static uint32_t count_turns(void) {
  pw_lock(PW_STEP_LOCK);
  const uint32_t count = turns;
  pw_unlock(PW_STEP_LOCK);
  return count;
}

void pw_frame_task_listen(uint32_t protocol, int socket) {
  pw_lock(PW_STEP_LOCK);
  const bool had_one = sockets[protocol] != PW_NO_SOCKET;
  const uint32_t last_turn = turns;
  sockets[protocol] = socket;
  pw_unlock(PW_STEP_LOCK);
  pw_wake_frame_task();
  /* The task may be waiting on the old one, and lwIP asserts that no socket goes from under a select. */
  while (had_one && count_turns() == last_turn) pw_task_rest(pw_machine_millis() + 1);
}
