/* lwIP's sockets, as far as our C uses them. network.js holds their state. */
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>

#include "host.h"
#include "lwip.h"

/* network.js answers -1 for "nothing yet" and -2 for a reset. */
static int with_errno(int32_t result) {
  if (result < 0) errno = result == -1 ? EWOULDBLOCK : ECONNRESET;
  return result < 0 ? -1 : result;
}

int lwip_socket(int domain, int type, int protocol) { return tell("socket", type == SOCK_STREAM, NULL, 0); }
int lwip_setsockopt(int fd, int level, int option, const void *value, socklen_t length) { return 0; }
int lwip_ioctl(int fd, long command, void *value) { return tell("unblock", fd, NULL, 0); }
int lwip_bind(int fd, const struct sockaddr *address, socklen_t length) { return tell("bind", fd, address, length); }
int lwip_listen(int fd, int backlog) { return 0; }
int lwip_accept(int fd, struct sockaddr *address, socklen_t *length) { return with_errno(tell("accept", fd, NULL, 0)); }
int lwip_close(int fd) { return tell("close", fd, NULL, 0); }

int lwip_getsockname(int fd, struct sockaddr *address, socklen_t *length) {
  return ask("ownAddress", fd, 0, NULL, 0, address, *length);
}

int lwip_getpeername(int fd, struct sockaddr *address, socklen_t *length) {
  return ask("peerAddress", fd, 0, NULL, 0, address, *length);
}

int lwip_select(int count, fd_set *read, fd_set *write, fd_set *failed, struct timeval *timeout) {
  fd_set sets[2] = {*read};
  if (write) sets[1] = *write;
  const bool waits = timeout->tv_usec > 0;
  int ready = ask("select", waits, 0, sets, sizeof sets, sets, sizeof sets);
  if (!ready && waits) {
    await_packet((uint32_t)timeout->tv_usec / 1000);
    ready = ask("select", waits, 0, sets, sizeof sets, sets, sizeof sets);
  }
  *read = sets[0];
  if (write) *write = sets[1];
  return ready;
}

ssize_t lwip_recvfrom(int fd, void *into, size_t room, int flags, struct sockaddr *from, socklen_t *length) {
  const int received = with_errno(ask("receive", fd, (int32_t)room, NULL, 0, into, room));
  if (received > 0) lwip_getpeername(fd, from, length);
  return received;
}

ssize_t lwip_send(int fd, const void *bytes, size_t length, int flags) {
  return with_errno(tell("send", fd, bytes, length));
}

ssize_t lwip_sendto(int fd, const void *bytes, size_t length, int flags, const struct sockaddr *to, socklen_t size) {
  return ask("sendTo", fd, ntohs(((const struct sockaddr_in *)to)->sin_port), bytes, length, NULL, 0);
}

const char *lwip_inet_ntop(int family, const void *address, char *text, socklen_t room) {
  const uint8_t *bytes = address;
  snprintf(text, room, "%d.%d.%d.%d", bytes[0], bytes[1], bytes[2], bytes[3]);
  return text;
}

int lwip_inet_pton(int family, const char *text, void *address) {
  uint8_t *bytes = address;
  return sscanf(text, "%hhu.%hhu.%hhu.%hhu", bytes, bytes + 1, bytes + 2, bytes + 3) == 4;
}

int ip4addr_aton(const char *text, ip4_addr_t *address) { return lwip_inet_pton(AF_INET, text, address); }
err_t igmp_joingroup_netif(struct netif *netif, const ip4_addr_t *group) { return tell("group", 1, group, 4); }
err_t igmp_leavegroup_netif(struct netif *netif, const ip4_addr_t *group) { return tell("group", 0, group, 4); }
