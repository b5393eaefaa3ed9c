import glue from "../../dist/bindings/core-glue";
import type { Core } from "../../modules/board/core";
import "./stringify";

export const core: Core = Object.freeze<Core>({
  ...glue,
  write(to, bytes) {
    return native("xs_pw_write").call(this, to, bytes);
  },
  read: (from, length) => new Uint8Array(native("xs_pw_read").call(undefined, from, length) as ArrayBuffer),
});
