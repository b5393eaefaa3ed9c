/* The socket API of the machine: lwIP's on a board, under lwIP's names on Linux too. */
#ifndef PW_SOCKETS_H
#define PW_SOCKETS_H

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>

#if ESP32
#include "lwip/sockets.h"
#define PW_SEND_FLAGS 0
#else
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <unistd.h>
#define PW_SEND_FLAGS MSG_NOSIGNAL
#define lwip_accept accept
#define lwip_bind bind
#define lwip_close close
#define lwip_getpeername getpeername
#define lwip_getsockname getsockname
#define lwip_inet_ntop inet_ntop
#define lwip_inet_pton inet_pton
#define lwip_ioctl ioctl
#define lwip_listen listen
#define lwip_recvfrom recvfrom
#define lwip_select select
#define lwip_send send
#define lwip_sendto sendto
#define lwip_setsockopt setsockopt
#define lwip_socket socket
#endif

typedef enum { PW_LISTENER, PW_CONNECTION, PW_DATAGRAMS } pw_socket_kind;

/* The target's own options for a new socket. For one that is to be bound, it may change `address` from any to one. */
void pw_prepare_socket(int fd, pw_socket_kind kind, struct sockaddr_in *address);

static inline void pw_set_option(int fd, int level, int option, int value) {
  lwip_setsockopt(fd, level, option, &value, sizeof value);
}

#endif
