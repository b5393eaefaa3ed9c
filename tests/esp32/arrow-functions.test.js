import assert from "node:assert/strict";
import { test } from "node:test";
import { functionsToArrows } from "../../tools/esp32/arrow-functions";

const run = async (code) => (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;

test("a module does the same with arrows, and keeps the functions that need more", async () => {
  const code = `const early = twice(2)
    function twice(n, by = 2) { return n * by }
    [early].length;
    function own() { return this.n } function count() { return arguments.length } function* all() { yield 1 }
    export default [early, own.call({ n: 3 }), count(1, 2), ...all()];`;
  const changed = functionsToArrows(code);
  assert.deepEqual(changed.match(/function\*? \w+/g), ["function own", "function count", "function* all"]);
  assert.deepEqual(await run(changed), [4, 3, 2, 1]);
});
