// The benchmark's part for the whole C3 image. It is here because the fakes that the image runs on are.
import { printTarget } from "../../tools/bench/report";
import { lacksEspHeaders } from "../support/esp-idf.js";
import { missing } from "../support/programs.js";
import { measureCosts } from "./chip/costs.js";
import { buildImage } from "./chip/image.js";

const lack = lacksEspHeaders() || missing("make", "qemu-system-riscv32");
console.log("\nThe whole ESP32-C3 image in QEMU, without lwIP and Wi-Fi\n");
if (lack) console.log(`Skipped: ${lack}`);
else {
  const { program, flashBytes } = await buildImage();
  for (const { what, measured, most } of await measureCosts(program)) printTarget(what, measured, most);
  console.log(`\nOur part of the image is ${Math.round(flashBytes / 1024)} KB.`);
}
