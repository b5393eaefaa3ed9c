// What Linux tells of a simulator's own processes.
import { readdirSync, readFileSync } from "node:fs";

function statusOf(pid, field) {
  try {
    return new RegExp(`^${field}:\\s*(\\S+)`, "m").exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
  } catch {
    return undefined;
  }
}

export function describeProcess(pid) {
  return {
    pid: Number(pid),
    name: statusOf(pid, "Name"),
    isRunning: () => !["Z", undefined].includes(statusOf(pid, "State")),
    residentKilobytes: () => Number(statusOf(pid, "VmRSS")),
    openFiles: () => readdirSync(`/proc/${pid}/fd`).length,
  };
}

export function descendantsOf(parent) {
  const children = readdirSync("/proc").filter(
    (pid) => /^\d+$/.test(pid) && statusOf(pid, "PPid") === String(parent),
  );
  return children.flatMap((pid) => [describeProcess(pid), ...descendantsOf(pid)]);
}
