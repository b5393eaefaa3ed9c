/* How the simulator's sockets differ from a board's: they bind one address, and the kernel's buffers are set by hand. */
#include "xsmc.h"

#include "../xs/pw_sockets.h"

/* Small, as on a board, so that a slow client is felt. */
#define SEND_BYTES 8192
/* Holds a second or more of a 4,096-pixel stream while the process waits for the CPU. */
#define RECEIVE_BYTES (1 << 21)

static struct in_addr bound_address;
static bool is_on_network;

void pw_prepare_socket(int fd, pw_socket_kind kind, struct sockaddr_in *address) {
  if (address) address->sin_addr = bound_address;
  if (kind == PW_CONNECTION) pw_set_option(fd, SOL_SOCKET, SO_SNDBUF, SEND_BYTES);
  if (kind != PW_DATAGRAMS) return;
  pw_set_option(fd, SOL_SOCKET, SO_RCVBUF, RECEIVE_BYTES);
  pw_set_option(fd, SOL_SOCKET, SO_BROADCAST, is_on_network);
}

static struct in_addr address_of(xsMachine *the, xsSlot *text) {
  struct in_addr address;
  if (inet_pton(AF_INET, xsmcToString(*text), &address) != 1) xsRangeError("invalid address");
  return address;
}

/* (host, isOnNetwork) */
void xs_pw_network_use(xsMachine *the) {
  bound_address = address_of(the, &xsArg(0));
  is_on_network = xsmcToBoolean(xsArg(1));
}

/* (group, isMember, socket) */
void xs_pw_network_set_membership(xsMachine *the) {
  const struct ip_mreq membership = {address_of(the, &xsArg(0)), bound_address};
  const int option = xsmcToBoolean(xsArg(1)) ? IP_ADD_MEMBERSHIP : IP_DROP_MEMBERSHIP;
  if (is_on_network) setsockopt(xsmcToInteger(xsArg(2)), IPPROTO_IP, option, &membership, sizeof membership);
}
