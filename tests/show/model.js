// The rules of docs/show.md, for one segment of one colour, written without the firmware's code.

export const STREAM_TIMEOUT_MILLIS = 2500;
const WHITE = [255, 255, 255];

/** Numbers that move in a straight line. */
class Ramp {
  constructor(value) {
    Object.assign(this, { from: value, to: value, start: 0, millis: 0 });
  }

  at(now) {
    const share =
      now >= this.start + this.millis ? 1 : now <= this.start ? 0 : (now - this.start) / this.millis;
    return this.to.map((to, channel) => this.from[channel] + (to - this.from[channel]) * share);
  }

  go(now, to, millis, delay = 0) {
    Object.assign(this, { from: this.at(now), to, start: now + delay, millis });
  }
}

export class Model {
  now = 0;
  on = true;
  brightness = 255;
  /** The owner's own brightness, which streams have. */
  own = 255;
  playlist;
  isStepDark = false;
  stream;
  sleep;

  constructor({ color, transitionMillis, wakes }) {
    Object.assign(this, { transitionMillis, wakes });
    this.picture = new Ramp(color);
    this.level = new Ramp([255]);
    this.streamLevel = new Ramp([255]);
  }

  get shown() {
    const level = this.#pulled(this.stream ? this.streamLevel : this.level);
    return (this.stream ? WHITE : this.picture.at(this.now)).map((channel) => (channel * level) / 255);
  }

  /** `asked` has any of `on`, `brightness`, `color`, `scene`, `playlist` (null stops it) and `sleepMillis`. */
  command(asked, millis = this.transitionMillis) {
    const first = asked.playlist?.steps[0].scene;
    const scene = asked.scene ?? first;
    const color = asked.color ?? scene?.color;
    const isEdit = !!scene || (!!asked.color && String(asked.color) !== String(this.picture.to));
    const stops = isEdit || asked.playlist === null;
    const on =
      asked.on ?? (first ? true : (scene?.on ?? (this.on && !(this.isStepDark && stops && !isEdit))));
    const namesPower = !!scene || asked.on !== undefined || asked.brightness !== undefined;
    const stopsSleep = this.sleep && (on !== this.on || asked.sleepMillis !== undefined);
    if (stops) this.playlist = undefined;
    if (first) this.playlist = { ...asked.playlist, at: 0, ends: this.now + asked.playlist.steps[0].millis };
    this.isStepDark = first ? !first.on : this.isStepDark && !stops && asked.on !== true;
    this.on = on;
    this.brightness = asked.brightness ?? scene?.brightness ?? this.brightness;
    this.own = asked.brightness ?? asked.scene?.brightness ?? this.own;
    if (namesPower && this.stream) this.stream.isRefused = !on;
    const isHeldBack = this.picture.start > this.now;
    if (color || (namesPower && (isHeldBack || !this.#pulled(this.level))))
      this.#showPicture(color ?? this.picture.to, millis, namesPower && !this.#target);
    if (stopsSleep) this.#stopSleep();
    if (asked.sleepMillis) this.sleep = { start: this.now, millis: asked.sleepMillis };
    this.#fade(millis, namesPower || stopsSleep);
  }

  packet() {
    this.stream = { ...this.stream, heard: this.now };
  }

  endStream(millis = this.transitionMillis) {
    if (!this.stream) return;
    this.stream = undefined;
    Object.assign(this.picture, {
      from: WHITE,
      start: this.now,
      millis: this.#pulled(this.level) ? millis : 0,
    });
    this.#fade(0, false);
  }

  pass(millis) {
    this.now += millis;
    if (this.playlist?.ends <= this.now) this.#step();
    if (this.sleep && this.sleep.start + this.sleep.millis <= this.now)
      this.command({ on: false, sleepMillis: 0 }, 0);
    if (this.stream && this.now - this.stream.heard >= STREAM_TIMEOUT_MILLIS) this.endStream();
  }

  get #target() {
    return this.on && !this.isStepDark ? this.brightness : 0;
  }

  #pulled(ramp) {
    return ramp.at(this.now)[0] * (this.sleep ? 1 - (this.now - this.sleep.start) / this.sleep.millis : 1);
  }

  #stopSleep() {
    for (const ramp of [this.level, this.streamLevel]) ramp.go(this.now, [this.#pulled(ramp)], 0);
    this.sleep = undefined;
  }

  #showPicture(color, millis, goesDark) {
    if (!this.#pulled(this.level)) this.picture.go(this.now, color, 0);
    else if (goesDark) this.picture.go(this.now, color, 0, millis);
    else this.picture.go(this.now, color, millis);
  }

  #fade(millis, isAsked) {
    if (!this.playlist && !this.stream) this.own = this.brightness;
    const forStream = this.on || (this.wakes && !this.stream?.isRefused) ? this.own : 0;
    for (const [ramp, target] of [
      [this.level, this.#target],
      [this.streamLevel, forStream],
    ])
      if (isAsked || target !== ramp.to[0]) ramp.go(this.now, [target], millis);
  }

  #step() {
    const { playlist } = this;
    if (++playlist.at === playlist.steps.length && !playlist.repeat) return this.command({ playlist: null });
    const { scene, millis } = playlist.steps[(playlist.at %= playlist.steps.length)];
    playlist.ends += millis;
    this.isStepDark = !scene.on;
    this.brightness = scene.brightness ?? this.brightness;
    this.#showPicture(scene.color, this.transitionMillis, !scene.on);
    this.#fade(this.transitionMillis, false);
  }
}
