/* What the files of live input share: the frame being gathered, who feeds it, and each protocol's memory. */
#ifndef PW_STREAM_H
#define PW_STREAM_H

#include "pw_live.h"

#define PW_NO_FEEDER PW_PROTOCOLS
#define PW_LONG_AGO (-PW_NEVER)

/* E1.31's network data loss timeout. A sender of any protocol that is silent for so long loses control. */
#define PW_SENDER_TIMEOUT_MILLIS 2500
/* The longest silence inside a frame, after which what has come is shown. */
#define PW_GATHER_MILLIS 100
/* A silence that is longer than the spacing of packets in a burst. */
#define PW_PAUSE_MILLIS 6
/* A packet that is behind the last one by less than this is late; one further behind is a restart. */
#define PW_SEQUENCE_WINDOW 20

#define PW_NAME_BYTES 64u
#define PW_CID_BYTES 16u
#define PW_MOST_QUESTIONS 8u

/* In the order of the messages in problems.ts. */
typedef enum {
  PW_MALFORMED,
  PW_WRONG_VERSION,
  PW_WRONG_OFFSET,
  PW_WRONG_DATA_TYPE,
  PW_WRONG_DESTINATION,
  PW_WRONG_UNIVERSE,
  PW_WRONG_START_CODE,
  PW_PREVIEW_DATA,
  PW_LOW_PRIORITY,
  PW_OTHER_SENDER,
  PW_OUT_OF_SEQUENCE,
  PW_OVERRIDDEN,
  PW_NO_MEMORY,
  PW_SHORT_UNIVERSE,
  PW_MISSING_UNIVERSE,
  PW_NO_SYNC,
  PW_PAST_THE_END,
  PW_REASONS
} pw_reason;

/* A count, and the latest case. */
typedef struct {
  double at_millis;
  uint32_t count, address, figures[3];
} pw_problem;

typedef struct {
  uint32_t protocol, address, port, figures[2];
} pw_question;

/* Who controls a universe, and how it stands in the frame being gathered. */
typedef struct {
  double heard_millis;
  uint8_t cid[PW_CID_BYTES];
  /* Art-Net knows a sender by its address; sACN by its CID and its port. */
  uint32_t sender;
  uint8_t priority, sequence;
  bool is_held, has_arrived;
  /* Frames in a row that it has missed. */
  uint8_t missed;
} pw_universe;

typedef struct {
  uint32_t first, count, channels, skipped, pixel_channels;
} pw_universe_layout;

typedef struct {
  /* Which of its protocol's two layouts the sender has. */
  uint32_t layout;
  uint32_t absent, gathered, last_index, last_length;
  bool last_was_torn;
  double last_millis;
} pw_gathering;

typedef struct {
  uint32_t first_offset;
  /* Where the frame that is waiting began, and where and when the latest data ended. */
  bool is_frame_waiting;
  uint32_t frame_start, data_end;
  double data_millis, push_millis;
  /* For a sender that does not push: where its frames end. 0 until that is known. */
  uint32_t frame_end;
} pw_ddp_state;

typedef struct {
  bool has_sources, is_holding;
  /* The sync universe that the data names, and the one that a sync packet last came for. 0 is none. */
  uint32_t named_sync, heard_sync;
  double sync_millis, outranked_millis;
  uint8_t name[PW_NAME_BYTES];
  /* Of the last sync packet. Some senders never change their number. */
  uint8_t sync_cid[PW_CID_BYTES], sync_sequence;
  bool counts_syncs;
} pw_sacn_state;

typedef struct {
  uint32_t sync_address;
  double sync_millis;
} pw_artnet_state;

typedef struct {
  bool is_frame_waiting;
  /* In pixels: where the latest data ended, and where the sender's frames end. 0 until that is known. */
  uint32_t data_end, frame_end;
} pw_wled_state;

struct pw_live {
  /* The packet or the tick that is being handled. */
  uint32_t protocol, address, port;
  double now;
  const pw_canvas *canvas;

  uint32_t frame_bytes, follows_map, timeout_millis;
  /* 0 lets streams in. 1 shuts them out until the present one stops, 2 for good. The values are WLED's. */
  uint32_t override;
  uint32_t feeder, sender;
  /* Held only while a stream is live, and `whites` only while it has four channels. */
  uint8_t *rgb, *whites;
  /* The silence that ends this stream, unless it is held. */
  double silence_millis, holds_new_until;
  bool is_held;
  bool is_showing, has_frame, has_second_frame;
  double heard_millis, next_tick, rate_millis;
  uint32_t quiet_millis, frames, rate_frames, frames_a_second;

  /* One table serves sACN and Art-Net, since only the feeder uses it. */
  pw_universe *universes;
  uint32_t universe_count;
  pw_universe_layout layouts[PW_PROTOCOLS][2];
  pw_gathering gathering;
  pw_ddp_state ddp;
  pw_sacn_state sacn;
  pw_artnet_state artnet;
  pw_wled_state wled;

  uint32_t packets[PW_PROTOCOLS], dropped[PW_PROTOCOLS];
  pw_problem problems[PW_PROTOCOLS][PW_REASONS];
  pw_question questions[PW_MOST_QUESTIONS];
  uint32_t question_count, reported_sync, reported_feeder;

  /* XS's alone. */
  union {
    double numbers[14];
    uint8_t name[PW_NAME_BYTES];
  } copy;
};

static inline uint32_t pw_big_16(const uint8_t *bytes) { return (uint32_t)bytes[0] << 8 | bytes[1]; }
static inline uint32_t pw_big_32(const uint8_t *bytes) { return pw_big_16(bytes) << 16 | pw_big_16(bytes + 2); }

static inline bool pw_is_recent(const pw_live *live, double millis) {
  return live->now - millis < PW_SENDER_TIMEOUT_MILLIS;
}

/* pw_stream.c */

/* The packet is thrown away. */
void pw_drop(pw_live *live, pw_reason reason, uint32_t first, uint32_t second, uint32_t third);
/* Something is amiss with the stream, though its packets are used. */
void pw_note(pw_live *live, pw_reason reason, uint32_t first, uint32_t second, uint32_t third);
/* Leaves the packet for TypeScript to answer. */
void pw_ask(pw_live *live, uint32_t first, uint32_t second);
/* Asks to write the packet's data, and starts a stream if there is none. A refusal is counted. */
bool pw_stream_admit(pw_live *live);
/* The same for a protocol that knows its one sender by address. */
bool pw_stream_admit_sender(pw_live *live);
/* For a new sender in mid-stream, so that the pixels which it does not cover keep nothing of the last one's. */
void pw_stream_start_over(pw_live *live);
/* Hands back to the pattern. */
void pw_stream_end(pw_live *live);
void pw_stream_start_ticking(pw_live *live);

/* pw_stream_frame.c */

void pw_stream_clear(pw_live *live);
/* Copies bytes to `offset` in the frame, leaving out what falls outside. */
void pw_stream_write(pw_live *live, int32_t offset, const uint8_t *bytes, uint32_t length);
/* The same for bytes that come four to a pixel, and an offset that counts them so. */
void pw_stream_write_rgbw(pw_live *live, int32_t offset, const uint8_t *bytes, uint32_t length);
void pw_stream_show(pw_live *live);

/* pw_universes.c */

/* False, with the packet dropped, for a universe that the strip does not take. */
bool pw_universes_find(pw_live *live, uint32_t universe, uint32_t *index);
/* Takes a universe's levels. When `is_held`, only a sync shows them. */
void pw_universes_take(pw_live *live, uint32_t index, const uint8_t *levels, uint32_t length, bool is_held);
/* Shows what is waiting as a whole frame, if the packet's protocol is the feeder. */
void pw_universes_sync(pw_live *live);
void pw_universes_on_quiet(pw_live *live);
void pw_universes_reset(pw_live *live);

/*
 * Each protocol. `on_quiet` is called over and over while no data comes, so that a frame that is waiting can be shown.
 * `on_end` is for when the stream has ended, or gone to another sender.
 */
typedef struct {
  void (*receive)(pw_live *live, const uint8_t *packet, uint32_t length);
  void (*on_quiet)(pw_live *live);
  void (*on_end)(pw_live *live);
} pw_protocol;

extern const pw_protocol pw_ddp, pw_sacn, pw_artnet, pw_wled;

#endif
