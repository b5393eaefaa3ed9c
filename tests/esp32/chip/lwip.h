/* Stands in for every lwIP header, since lwIP is a submodule that a plain copy of ESP-IDF lacks. */
#ifndef FAKE_LWIP_H
#define FAKE_LWIP_H

#include <stdint.h>
#include <sys/select.h>
#include <sys/time.h>
#include <sys/types.h>
#include <time.h>

typedef uint8_t u8_t;
typedef uint16_t u16_t;
typedef int8_t err_t;
typedef uint32_t socklen_t;
typedef struct {
  uint32_t addr;
} ip4_addr_t, ip_addr_t;
typedef void (*tcp_connected_fn)(void), (*dns_found_callback)(void);
struct netif;
struct pbuf;
struct sockaddr;
struct sockaddr_in {
  uint8_t sin_len, sin_family;
  uint16_t sin_port;
  struct {
    uint32_t s_addr;
  } sin_addr;
};

enum { ERR_OK, SOCK_STREAM, SOCK_DGRAM, AF_INET, SOL_SOCKET, IPPROTO_TCP, FIONBIO };
enum { SO_REUSEADDR, SO_BROADCAST, TCP_NODELAY, INET_ADDRSTRLEN = 16 };
#define htons __builtin_bswap16
#define ntohl __builtin_bswap32
#define ntohs __builtin_bswap16
#define ip4_addr_ismulticast(address) (((address)->addr & 0xf0) == 0xe0)

int lwip_socket(int domain, int type, int protocol);
int lwip_setsockopt(int fd, int level, int option, const void *value, socklen_t length);
int lwip_ioctl(int fd, long command, void *value);
int lwip_bind(int fd, const struct sockaddr *address, socklen_t length);
int lwip_listen(int fd, int backlog);
int lwip_accept(int fd, struct sockaddr *address, socklen_t *length);
int lwip_close(int fd);
int lwip_getsockname(int fd, struct sockaddr *address, socklen_t *length);
int lwip_getpeername(int fd, struct sockaddr *address, socklen_t *length);
int lwip_select(int count, fd_set *read, fd_set *write, fd_set *failed, struct timeval *timeout);
ssize_t lwip_recvfrom(int fd, void *into, size_t room, int flags, struct sockaddr *from, socklen_t *length);
ssize_t lwip_send(int fd, const void *bytes, size_t length, int flags);
ssize_t lwip_sendto(int fd, const void *bytes, size_t length, int flags, const struct sockaddr *to, socklen_t size);
const char *lwip_inet_ntop(int family, const void *address, char *text, socklen_t room);
int lwip_inet_pton(int family, const char *text, void *address);
int ip4addr_aton(const char *text, ip4_addr_t *address);
err_t igmp_joingroup_netif(struct netif *netif, const ip4_addr_t *group);
err_t igmp_leavegroup_netif(struct netif *netif, const ip4_addr_t *group);

#endif
