/*
 * The frame loop. One task calls the first three functions over and over: a FreeRTOS task on a board, a thread on
 * `sim`, a timer elsewhere. XS calls the rest, and the two meet in pw_mailbox.h.
 */
#ifndef PW_LOOP_H
#define PW_LOOP_H

#include "../live/pw_live.h"
#include "pw_crossfade.h"
#include "pw_mailbox.h"
#include "pw_sender.h"

/* What only the frame task touches, or XS under PW_STEP_LOCK. */
typedef struct {
  pw_sender *sender;
  pw_crossfade crossfade;
  pw_levels levels;
  /* The back buffers hold a frame; `maxFps` allows it to go. */
  bool is_drawn, is_due;
  /* The current look has a pattern that failed. The LEDs keep their last frame until XS sends another look. */
  bool has_failed;
  /* A sender has control, or would have but for the override. */
  bool expects_packets;
  bool is_streaming, stream_frame_waits, is_previewed;
  double next_tick, drawn_brightness, rested_at;
  uint32_t frames_in_window;
} pw_loop_state;

typedef struct {
  pw_loop_state own;
  pw_mailbox mailbox;
  pw_live *live;
  /* XS's alone. */
  uint32_t looks_handed_over;
} pw_loop;

/* The caller of these two holds PW_STEP_LOCK. */

/* Draws and sends what can be now, and returns when to call again, unless something wakes the task sooner. */
PW_API double pw_loop_step(pw_loop *loop, double now);
/* As pw_live_receive. True when a frame is whole, and a step should come before the next packet. */
PW_API uint32_t pw_loop_receive(pw_loop *loop, uint32_t protocol, const uint8_t *packet, uint32_t length,
                                uint32_t address, uint32_t port, double now);

/*
 * After working from `began` to `ended`: the time before which the task must not work again, so that requests get
 * their share of a processor that it `shares` with them. A heavy pattern then lowers the frame rate.
 */
PW_API double pw_loop_rest_until(pw_loop *loop, double began, double ended, uint32_t shares);

/* NULL without memory. It lasts as long as the device runs. */
PW_API pw_loop *pw_loop_create(void);
PW_API pw_live *pw_loop_live(const pw_loop *loop);

/* Frames start. */
PW_API void pw_loop_attach(pw_loop *loop, pw_sender *sender, pw_wire *wire, double now);
/* Waits for the step that is under way. Then the sender and the wire are the caller's again, and every look is freed. */
PW_API void pw_loop_detach(pw_loop *loop);

/* The loop frees the look, but not before the next one has been handed over. `arrival` is a pw_arrival. */
PW_API void pw_loop_hand_over(pw_loop *loop, pw_look *look, double now, uint32_t fade_millis, uint32_t arrival);
/* Moves one of pw_levels.h's levels from where it stands. */
PW_API void pw_loop_fade_to(pw_loop *loop, uint32_t which, double brightness, double now, uint32_t fade_millis);
/* The looks and the levels that are set while this holds reach the lights in one frame, once it no longer does. */
PW_API void pw_loop_set_changing(pw_loop *loop, uint32_t is_changing);
/* Pulls both levels to `brightness`. With no time it lets go, and they stay where they are until they are moved. */
PW_API void pw_loop_sleep(pw_loop *loop, double brightness, double now, uint32_t millis);
PW_API double pw_loop_level(pw_loop *loop, uint32_t which, double now);
/* For the pattern's return after a stream. */
PW_API void pw_loop_set_return_fade(pw_loop *loop, uint32_t fade_millis);

PW_API uint32_t pw_loop_has_reports(pw_loop *loop);
/* The PW_REPORT flags since the last call. */
PW_API uint32_t pw_loop_take_reports(pw_loop *loop);
PW_API void pw_loop_free_spent(pw_loop *loop);
PW_API double pw_loop_figure(pw_loop *loop, uint32_t figure);

/* Waits for the step that is under way, and is then as pw_sender_read_shown. */
PW_API void pw_loop_read_shown(pw_loop *loop, uint8_t *rgb);
/*
 * Gives the preview that has been made since the last call, for the caller to free, or NULL. It is the stride as a
 * little-endian uint16, and then every stride-th pixel as RGB, before gamma and brightness.
 */
PW_API uint8_t *pw_loop_take_preview(pw_loop *loop, uint32_t wants_another);

#endif
