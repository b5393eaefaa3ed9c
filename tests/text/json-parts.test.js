import assert from "node:assert/strict";
import { test } from "node:test";
import { writeJson } from "../../modules/text/json-parts";

test("the parts of a value join to what JSON.stringify gives", () => {
  const lists = { first: [1, { a: [] }], gone: undefined, '"': "é", empty: [], last: [null] };
  for (const value of [null, 7, "text", [], [[1]], {}, { gone: undefined }, { a: { b: [1] } }, lists]) {
    const parts = [];
    writeJson(value, (part) => parts.push(part));
    assert.equal(parts.join(""), JSON.stringify(value));
  }
});
