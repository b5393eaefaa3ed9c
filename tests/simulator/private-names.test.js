import assert from "node:assert/strict";
import { test } from "node:test";
import { privateNamesToProperties } from "../../tools/sdk/private-names";

const run = async (code) => (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;

test("code does the same with properties in place of its private names", async () => {
  const code = `
    class Base { #n = 1; n = 2; static#count = 3; get#twice() { return 2 * this.#n; } *#all() { yield this.#twice; }
      read(other) { return [this.#n, this.n, Base.#count, ...this.#all(), other?.#n, "#n"]; } }
    class Middle extends Base { #n = 5; middle() { return this.#n; } }
    class Last extends Middle { #n = 7;
      inner() { const outer = this; return new (class { #own = 9; both = () => [this.#own, outer.#n]; })().both(); } }
    const last = new Last();
    export default [last.read(), last.middle(), last.inner()];`;
  const changed = privateNamesToProperties(code);
  assert.deepEqual(changed.match(/.#/g), ['"#']);
  assert.deepEqual(await run(changed), await run(code));
  assert.throws(() => privateNamesToProperties("class A { #a; has = (x) => #a in x; }"), /#a in/);
});
