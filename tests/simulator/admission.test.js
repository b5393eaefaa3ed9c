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

test("with no memory to spare they are served one at a time, and together again once there is", () => {
  const clock = new VirtualClock();
  let affordable = 0;
  let served = 0;
  const admission = new Admission(clock, (connections) => connections <= affordable);
  for (let count = 0; count < 5; count++) admission.arrive({ serve: () => served++ });
  assert.equal(served, 1);
  affordable = 3;
  clock.advance(100);
  assert.equal(served, 3);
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

test("when memory goes after they are admitted, one works at a time until it ends or stalls", () => {
  const clock = new VirtualClock();
  let hasRoom = true;
  const admission = new Admission(clock, undefined, () => hasRoom);
  const visitors = [0, 1, 2].map(() => {
    const visitor = { resumes: 0, serve() {}, resume: () => visitor.resumes++, dismiss: assert.fail };
    admission.arrive(visitor);
    return visitor;
  });
  const [first, second, third] = visitors;
  const paused = (...asking) => asking.map((visitor) => admission.mustPause(visitor));
  assert.deepEqual(paused(first, second, third), [false, false, false]);
  hasRoom = false;
  for (let step = 0; step < 400; step++) {
    assert.deepEqual(paused(second, first, third), [false, true, true]);
    admission.progress(second, 1024);
    clock.advance(50);
  }
  assert.equal(first.resumes, 0);
  clock.advance(200);
  assert.deepEqual([first.resumes, ...paused(first, third)], [1, false, true]);
  admission.leave(first);
  hasRoom = true;
  clock.advance(100);
  assert.deepEqual([third.resumes, ...paused(third, second)], [2, false, false]);
});
