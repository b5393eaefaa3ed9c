import assert from "node:assert/strict";
import { test } from "node:test";
import { minify } from "terser";
import { keepClosuresSmall } from "../../tools/esp32/small-closures";

const SOURCE = `
  function large(value) { for (const each of value) console.log("large", each); }
  export function listen(socket) { socket.onData = (bytes) => large(bytes); }`;

test("the minifier moves a function into a closure, unless it is told not to", async () => {
  const closureOf = async (source) => /onData=[^}]*/.exec((await minify(source, { module: true })).code)[0];
  assert.match(await closureOf(SOURCE), /large/);
  assert.doesNotMatch(await closureOf(keepClosuresSmall(SOURCE)), /large/);
});
