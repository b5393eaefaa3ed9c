#include "pw_sender.h"

#include "../color/pw_frame.h"

pw_sender *pw_sender_create(uint32_t pixel_count, uint32_t has_white, const uint16_t *order, uint32_t map_count,
                            double tick_millis, double period_millis) {
  const uint32_t frame_bytes = (has_white ? 2 : 1) * pixel_count * (uint32_t)sizeof(pw_pixel);
  pw_sender *sender = pw_alloc((uint32_t)sizeof *sender + frame_bytes);
  if (!sender) return NULL;
  pw_pixel *const frame = (pw_pixel *)(sender + 1);
  const uint32_t work_limit = pw_engine_allowance(map_count > pixel_count ? map_count : pixel_count);
  sender->canvas = (pw_canvas){frame, has_white ? frame + pixel_count : NULL, pixel_count, frame_bytes, order, map_count, work_limit};
  sender->tick_millis = tick_millis;
  sender->period_millis = period_millis;
  sender->allowed_milliamps = -1;
  return sender;
}

void pw_sender_add_output(pw_sender *sender, pw_color_output *output) {
  if (sender->output_count < PW_MOST_OUTPUTS) sender->outputs[sender->output_count++] = output;
}

void pw_sender_share_supply(pw_sender *sender, float spare_milliamps) {
  sender->allowed_milliamps = pw_color_allow(sender->outputs, sender->output_count, spare_milliamps);
}

pw_pixel *pw_sender_frame(const pw_sender *sender) { return sender->canvas.frame; }

/* An output with no white LEDs shows white with its other three. */
static void hand_out_whites(const pw_sender *sender) {
  pw_pixel *frame = sender->canvas.frame, *whites = sender->canvas.whites;
  for (uint32_t index = 0; index < sender->output_count; index++) {
    const uint32_t count = pw_color_pixels(sender->outputs[index]);
    if (!pw_color_take_whites(sender->outputs[index], whites))
      for (uint32_t at = 0; at < count; at++)
        if (whites[at]) frame[at] = pw_with_white(frame[at], PW_WHITE(whites[at])), whites[at] = 0;
    frame += count, whites += count;
  }
}

void pw_sender_convert(const pw_sender *sender, float brightness, bool linear) {
  const pw_pixel *from = sender->canvas.frame;
  if (sender->canvas.whites) hand_out_whites(sender);
  if (sender->allowed_milliamps >= 0)
    pw_color_share_supply(sender->outputs, sender->output_count, from, linear, sender->allowed_milliamps);
  for (uint32_t index = 0; index < sender->output_count; from += pw_color_pixels(sender->outputs[index++]))
    pw_color_convert(sender->outputs[index], from, sender->wire->back(sender->wire, index), brightness, linear);
}

void pw_sender_read_shown(const pw_sender *sender, uint8_t *rgb) {
  for (uint32_t index = 0; index < sender->output_count; index++)
    rgb = pw_color_read_back(sender->outputs[index], sender->wire->shown(sender->wire, index), rgb);
}

int32_t pw_sender_send_black(pw_sender *sender, pw_wire *wire, double now) {
  sender->wire = wire;
  pw_sender_convert(sender, 0, true);
  return wire->send(wire, now);
}
