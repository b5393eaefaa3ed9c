/* A number that moves in a straight line to its target. */
#ifndef PW_RAMP_H
#define PW_RAMP_H

typedef struct {
  double from, to, start_millis, millis;
} pw_ramp;

static inline double pw_ramp_at(const pw_ramp *ramp, double now) {
  const double elapsed = now > ramp->start_millis ? now - ramp->start_millis : 0;
  return elapsed >= ramp->millis ? ramp->to : ramp->from + (ramp->to - ramp->from) * elapsed / ramp->millis;
}

#endif
