/*
 * Sockets that never block, on lwIP's socket API, which is safe from any task. The SDK's own use lwIP's raw API,
 * and crash when a client resets a connection that has unread bytes or has not been accepted yet. On Linux they
 * bind every interface.
 */
#include "xsmc.h"

#include "modTimer.h"
#include "pw_sockets.h"

#if ESP32
#define BACKLOG 16
#else
#define BACKLOG SOMAXCONN
#endif
/* The most that Wi-Fi carries in one UDP packet; a TCP segment is smaller. */
#define PACKET_BYTES 1472
/* As sockets.ts has it. */
#define BROKEN (-1)

/* A request comes in several steps, so after each the next is looked for often, for a while. */
#define BRISK_MILLIS 1
#define BRISK_POLLS 20
#define QUIET_MILLIS 20

static xsMachine *machine;
static xsSlot on_ready;
static fd_set to_read, to_write;
/* One more than the highest that has been watched. */
static int socket_count;
static struct sockaddr_in last_sender;

__attribute__((weak)) void pw_prepare_socket(int fd, pw_socket_kind kind, struct sockaddr_in *address) {
  (void)fd, (void)kind, (void)address;
}

static int socket_argument(xsMachine *the) {
  int fd = xsmcToInteger(xsArg(0));
  if (fd < 0 || fd >= FD_SETSIZE) xsRangeError("no such socket");
  return fd;
}

static void return_address(xsMachine *the, const struct sockaddr_in *address) {
  char text[INET_ADDRSTRLEN] = "";
  lwip_inet_ntop(AF_INET, &address->sin_addr, text, sizeof text);
  xsmcSetString(xsResult, text);
}

/* (isListener, port): the socket, or BROKEN. */
void xs_socket_bind(xsMachine *the) {
  bool is_listener = xsmcToBoolean(xsArg(0));
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons((uint16_t)xsmcToInteger(xsArg(1)))};
  int fd = lwip_socket(AF_INET, is_listener ? SOCK_STREAM : SOCK_DGRAM, 0);
  if (fd >= 0) {
    pw_set_option(fd, SOL_SOCKET, is_listener ? SO_REUSEADDR : SO_BROADCAST, 1);
    pw_prepare_socket(fd, is_listener ? PW_LISTENER : PW_DATAGRAMS, &address);
    lwip_ioctl(fd, FIONBIO, &(int){1});
    if (lwip_bind(fd, (struct sockaddr *)&address, sizeof address) || (is_listener && lwip_listen(fd, BACKLOG))) {
      lwip_close(fd);
      fd = BROKEN;
    }
  }
  xsmcSetInteger(xsResult, fd);
}

/* (listener): the client's socket, or BROKEN when none is waiting. */
void xs_socket_accept(xsMachine *the) {
  int fd = lwip_accept(socket_argument(the), NULL, NULL);
  if (fd >= 0) {
    lwip_ioctl(fd, FIONBIO, &(int){1});
    pw_set_option(fd, IPPROTO_TCP, TCP_NODELAY, 1);
    pw_prepare_socket(fd, PW_CONNECTION, NULL);
  }
  xsmcSetInteger(xsResult, fd);
}

void xs_socket_close(xsMachine *the) {
  int fd = socket_argument(the);
  FD_CLR(fd, &to_read);
  FD_CLR(fd, &to_write);
  lwip_close(fd);
}

void xs_socket_port(xsMachine *the) {
  struct sockaddr_in address = {0};
  lwip_getsockname(socket_argument(the), (struct sockaddr *)&address, &(socklen_t){sizeof address});
  xsmcSetInteger(xsResult, ntohs(address.sin_port));
}

void xs_socket_peer(xsMachine *the) {
  struct sockaddr_in address = {0};
  lwip_getpeername(socket_argument(the), (struct sockaddr *)&address, &(socklen_t){sizeof address});
  return_address(the, &address);
}

/* (socket, read, write): what to look for. */
void xs_socket_watch(xsMachine *the) {
  int fd = socket_argument(the);
  FD_CLR(fd, &to_read);
  FD_CLR(fd, &to_write);
  if (xsmcToBoolean(xsArg(1))) FD_SET(fd, &to_read);
  if (xsmcToBoolean(xsArg(2))) FD_SET(fd, &to_write);
  if (fd >= socket_count) socket_count = fd + 1;
}

static void tell_ready(int fd, bool is_readable, bool is_writable) {
  xsBeginHost(machine);
  xsmcVars(3);
  xsmcSetInteger(xsVar(0), fd);
  xsmcSetBoolean(xsVar(1), is_readable);
  xsmcSetBoolean(xsVar(2), is_writable);
  xsCallFunction3(xsAccess(on_ready), xsUndefined, xsVar(0), xsVar(1), xsVar(2));
  xsEndHost(machine);
}

/* The timer is set anew each time, since the SDK would make up every tick that it had missed. */
static void poll_sockets(modTimer timer, void *unused, int unused_bytes) {
  (void)unused, (void)unused_bytes;
  static int brisk_polls;
  fd_set readable = to_read, writable = to_write;
  const int count = socket_count;
  if (lwip_select(count, &readable, &writable, NULL, &(struct timeval){0}) > 0) {
    brisk_polls = BRISK_POLLS;
    for (int fd = 0; fd < count; fd++)
      if (FD_ISSET(fd, &readable) || FD_ISSET(fd, &writable))
        tell_ready(fd, FD_ISSET(fd, &readable), FD_ISSET(fd, &writable));
  } else if (brisk_polls) brisk_polls--;
  const int millis = brisk_polls ? BRISK_MILLIS : QUIET_MILLIS;
  modTimerReschedule(timer, millis, millis);
}

/* (onReady): from now on, calls onReady(socket, readable, writable) for each that is. */
void xs_socket_start_polling(xsMachine *the) {
  machine = the;
  on_ready = xsArg(0);
  xsRemember(on_ready);
  if (!modTimerAdd(QUIET_MILLIS, QUIET_MILLIS, poll_sockets, &machine, 0)) xsUnknownError("no memory");
}

/* (socket, most): an ArrayBuffer; or 0 once the client has ended, BROKEN, or undefined when nothing has come. */
void xs_socket_receive(xsMachine *the) {
  uint8_t bytes[PACKET_BYTES];
  size_t most = (size_t)xsmcToInteger(xsArg(1));
  ssize_t length = lwip_recvfrom(socket_argument(the), bytes, most < sizeof bytes ? most : sizeof bytes, 0,
                                 (struct sockaddr *)&last_sender, &(socklen_t){sizeof last_sender});
  if (length > 0) xsmcSetArrayBuffer(xsResult, bytes, (xsIntegerValue)length);
  else if (length == 0 || errno != EWOULDBLOCK) xsmcSetInteger(xsResult, (xsIntegerValue)length);
}

void xs_socket_sender_address(xsMachine *the) { return_address(the, &last_sender); }

void xs_socket_sender_port(xsMachine *the) { xsmcSetInteger(xsResult, ntohs(last_sender.sin_port)); }

/* (socket, bytes): how many were taken, or BROKEN. */
void xs_socket_send(xsMachine *the) {
  int fd = socket_argument(the);
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(1), &bytes, &length);
  ssize_t sent = lwip_send(fd, bytes, length, PW_SEND_FLAGS);
  if (sent < 0 && (errno == EWOULDBLOCK || errno == ENOMEM)) sent = 0;
  xsmcSetInteger(xsResult, (xsIntegerValue)sent);
}

/* (socket, bytes, address, port). With the network down or its buffers full, the packet is lost and that is all. */
void xs_socket_send_to(xsMachine *the) {
  int fd = socket_argument(the);
  struct sockaddr_in to = {.sin_family = AF_INET, .sin_port = htons((uint16_t)xsmcToInteger(xsArg(3)))};
  if (lwip_inet_pton(AF_INET, xsmcToString(xsArg(2)), &to.sin_addr) != 1) return;
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(1), &bytes, &length);
  lwip_sendto(fd, bytes, length, 0, (struct sockaddr *)&to, sizeof to);
}
