import { SocketClient } from "../api/sockets";
import type { Topic } from "../show/topic";
import { messageOf } from "../text/errors";
import { changeState } from "./change";
import { stateAndInfoParts } from "./info";
import { RequestBuilder } from "./request";

/** A report costs as much as GET /json/si, so a dragged slider does not get one at each step. */
const REPORT_MILLIS = 250;
/** "L", and version 1. */
const PREVIEW_HEADER = Object.freeze([0x4c, 1]);

/** A client of /ws. Every answer but an error is the whole state and info, since the phone apps can read nothing else. */
export class WledSocket extends SocketClient {
  #hasNews = true;
  #reportedMillis = -Infinity;

  onMessage(text: string): void {
    const { device } = this.sockets;
    if (!this.isAdmitted) return this.peer.close();
    if (text.startsWith("p")) return void (this.peer.busy || this.peer.sendText(["pong"]));
    try {
      const builder = new RequestBuilder(device.core);
      builder.readText(text);
      const request = builder.result;
      changeState(device, request, this.pass);
      this.wantsPreview = !!(request.fields.lv ?? this.wantsPreview);
      this.sockets.askForPreview();
    } catch (error) {
      this.refuse(messageOf(error));
    }
  }

  hear(topic: Topic): void {
    this.#hasNews ||= topic !== "favorites";
  }

  tell(preview: Uint8Array | undefined): void {
    const { peer, sockets, admittedMillis: now } = this;
    if (this.#hasNews && !peer.busy && now - this.#reportedMillis >= REPORT_MILLIS) {
      this.#hasNews = false;
      this.#reportedMillis = now;
      // Without the lists, every part is text.
      peer.sendText(stateAndInfoParts(sockets) as Iterable<string>);
    }
    if (!preview || peer.busy) return;
    const [low, high] = preview;
    preview.set(PREVIEW_HEADER);
    peer.sendBytes(preview);
    // The pages get the same bytes after their own header.
    preview.set([low, high]);
  }
}
