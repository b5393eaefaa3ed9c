/* A frame, and its way through colour and power to the outputs of one config. */
#ifndef PW_SENDER_H
#define PW_SENDER_H

#include "../board/pw_wire.h"
#include "../color/pw_color.h"
#include "pw_look.h"

typedef struct {
  pw_canvas canvas;
  pw_wire *wire;
  /* The least time between frames by `maxFps`, which may be 0, and by that or the wire. */
  double tick_millis, period_millis;
  /* Negative unless the outputs have one supply. */
  float allowed_milliamps;
  uint32_t output_count;
  pw_color_output *outputs[PW_MOST_OUTPUTS];
} pw_sender;

/*
 * One block, with the frame in it; NULL without memory, and released with pw_free. `order` is the map's, for
 * `map_count` logical pixels. It and the outputs must outlive the sender.
 */
PW_API pw_sender *pw_sender_create(uint32_t pixel_count, uint32_t has_white, const uint16_t *order, uint32_t map_count,
                                   double tick_millis, double period_millis);
/* Outputs take their pixels from the frame in turn. */
PW_API void pw_sender_add_output(pw_sender *sender, pw_color_output *output);
/* Once all are added: they have one supply, with this much for light. */
PW_API void pw_sender_share_supply(pw_sender *sender, float spare_milliamps);
PW_API pw_pixel *pw_sender_frame(const pw_sender *sender);

/* Starts one dark frame, for a sender that no loop has. Gives the wire's error code, or 0. */
PW_API int32_t pw_sender_send_black(pw_sender *sender, pw_wire *wire, double now);

/* Writes the frame into the wire's back buffers. The last two are as for pw_color_convert. */
void pw_sender_convert(const pw_sender *sender, float brightness, bool linear);
/* Three bytes for each pixel that the outputs show. */
void pw_sender_read_shown(const pw_sender *sender, uint8_t *rgb);

#endif
