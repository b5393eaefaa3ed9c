/*
 * Live input, as far as it runs for each packet: DDP, sACN, Art-Net and WLED's realtime packets are read, held to the
 * rules for senders, and gathered into frames. live-input.ts sets the rules, words the problems and answers discovery.
 */
#ifndef PW_LIVE_H
#define PW_LIVE_H

#include <stdbool.h>

#include "../board/pw_task.h"

typedef struct pw_live pw_live;

/* In the order of protocols.ts. */
enum { PW_DDP, PW_SACN, PW_ARTNET, PW_WLED, PW_PROTOCOLS };

/* The most that Wi-Fi carries in one UDP packet. */
#define PW_PACKET_BYTES 1472u

/* NULL without memory. */
PW_API pw_live *pw_live_create(void);

/* For the frame task, under PW_MAILBOX_LOCK. Whole frames are written to the canvas, which may be gone by the next turn. */
PW_API void pw_live_draw_on(pw_live *live, const pw_canvas *canvas);
/* An address is IPv4, with its first number in the top byte. */
PW_API void pw_live_receive(pw_live *live, uint32_t protocol, const uint8_t *packet, uint32_t length, uint32_t address,
                            uint32_t port, double now);
/* Acts on silence, and returns when to call again. */
PW_API double pw_live_tick(pw_live *live, double now);
/* One packet can end a frame and be the whole of the next. This writes that second one, once the first is drawn. */
PW_API void pw_live_write_second(pw_live *live);
/* Whether a frame has been written since the last call. */
PW_API uint32_t pw_live_take_frame(pw_live *live);
/* From a stream's first whole frame to its end. */
PW_API uint32_t pw_live_is_showing(const pw_live *live);
/* A question is waiting, the sync universe has changed, or a stream has begun or ended. */
bool pw_live_has_news(pw_live *live);

/* The rest is for XS, and takes the lock itself. */

/* Ends any stream. Its pixels are the map's if it `follows_map`. `universes` is the largest of the layouts' counts. */
PW_API void pw_live_configure(pw_live *live, uint32_t pixel_count, uint32_t follows_map, uint32_t timeout_millis,
                              uint32_t ddp_offset, uint32_t universes);
/*
 * Follows pw_live_configure. Of the first universe's channels, `skipped` come before the first pixel. A second call for
 * a protocol gives a layout that is used in place of the first while the length of the sender's packets calls for it.
 */
PW_API void pw_live_lay_universes(pw_live *live, uint32_t protocol, uint32_t first, uint32_t count, uint32_t channels,
                                  uint32_t skipped, uint32_t pixel_channels);
PW_API void pw_live_set_override(pw_live *live, uint32_t override, double now);
PW_API void pw_live_end(pw_live *live);
/* Silence no longer ends the present stream, or one that begins within a minute. */
PW_API void pw_live_hold(pw_live *live, double now);
/* Undoes that, and a sender's own wish for a longer time. */
PW_API void pw_live_release(pw_live *live);

/* Each of these gives a copy that lasts until the next call, in the order in which TypeScript reads it. */
PW_API const double *pw_live_status(pw_live *live);
/* A bit for each reason that has ever happened. */
PW_API uint32_t pw_live_reasons(pw_live *live, uint32_t protocol);
PW_API const double *pw_live_problem(pw_live *live, uint32_t protocol, uint32_t reason);
/* The next request for discovery, or NULL. */
PW_API const double *pw_live_take_question(pw_live *live);
/* The 64 bytes that the sACN source in control names itself with. */
PW_API const uint8_t *pw_live_source_name(pw_live *live);

#endif
