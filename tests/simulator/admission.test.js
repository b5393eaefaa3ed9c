import assert from "node:assert/strict";
import { test } from "node:test";
import { Admission } from "../../modules/board/admission";
import { VirtualClock } from "../../targets/virtual/clock";

function crowd(count) {
  const clock = new VirtualClock(2 ** 32 - 500);
  const admission = new Admission(clock);
  const arrive = () => {
    const visitor = {
      state: "waiting",
      serve: () => (visitor.state = "served"),
      dismiss: (status) => (visitor.state = status),
    };
    admission.arrive(visitor);
    return visitor;
  };
  return { clock, admission, arrive, visitors: Array.from({ length: count }, arrive) };
}

test("8 are served, 32 wait, and the 41st turns the longest waiting away", () => {
  const { visitors, arrive, admission } = crowd(40);
  assert.deepEqual(
    visitors.map(({ state }) => state),
    [...Array(8).fill("served"), ...Array(32).fill("waiting")],
  );
  const newest = arrive();
  assert.equal(visitors[8].state, 503);
  admission.leave(visitors[0]);
  assert.equal(newest.state, "served");
});

test("a silent client has ten seconds, and a trickling one as long as it needs", () => {
  const {
    clock,
    admission,
    visitors: [silent, trickling],
  } = crowd(2);
  clock.advance(9900);
  admission.progress(trickling, 1);
  assert.equal(silent.state, "served");
  clock.advance(200);
  assert.deepEqual([silent.state, trickling.state], [408, "served"]);
  clock.advance(10_000);
  assert.equal(trickling.state, 408);
  assert.equal(clock.step(), false, "no timer is left running");
});

test("in a crowd, one trickling client gives way after a second and the brisk ones stay", () => {
  const { clock, admission, visitors } = crowd(9);
  clock.advance(900);
  visitors.slice(0, 8).forEach((visitor, at) => admission.progress(visitor, at < 6 ? 1024 : 1023));
  assert.equal(visitors[8].state, "waiting");
  clock.advance(200);
  assert.deepEqual(
    visitors.map(({ state }) => state),
    [...Array(6).fill("served"), 408, "served", "served"],
  );
});
