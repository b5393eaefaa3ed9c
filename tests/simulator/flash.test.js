import assert from "node:assert/strict";
import { test } from "node:test";
import { FolderFiles } from "../../targets/node/files";
import { SizedStorage } from "../../targets/virtual/sized-storage";
import { SimulatedSlots } from "../../targets/virtual/slots";
import { scratch } from "../support/programs.js";

test("the storage holds 80 blocks of 4 KB, across boots, and a replaced file's come back", () => {
  const files = new FolderFiles(scratch());
  new SizedStorage(files).append("large", new Uint8Array(78 * 4096 + 1));
  const storage = new SizedStorage(files);
  storage.append("small", new Uint8Array(4096));
  assert.throws(() => storage.append("small", new Uint8Array(1)), /full/);
  assert.equal(storage.open("small").size, 4096);
  storage.rename("small", "large");
  storage.append("other", new Uint8Array(79 * 4096));
  assert.throws(() => storage.append("more", new Uint8Array(1)), /full/);
});

function updated() {
  const files = new FolderFiles(scratch());
  const boot = () => new SimulatedSlots(files, 100);
  const writer = boot().begin();
  writer.write(new Uint8Array(100));
  return { boot, writer };
}

test("an image runs only once activated, and only once unless confirmed", () => {
  const { boot, writer } = updated();
  assert.throws(() => writer.write(new Uint8Array(1)), /larger/);
  assert.equal(boot().running, 0);
  writer.activate();
  const boots = [boot(), boot(), boot()].map(({ running, onTrial }) => [running, onTrial]);
  assert.deepEqual(boots, [
    [1, true],
    [0, false],
    [0, false],
  ]);
});

test("a confirmed image stays, and until then the old one cannot be overwritten", () => {
  const { boot, writer } = updated();
  writer.activate();
  const trial = boot();
  assert.throws(() => trial.begin(), /trial/);
  trial.confirm();
  const { running, onTrial } = boot();
  assert.deepEqual([running, onTrial], [1, false]);
});
