import { render } from "preact";
import { App } from "./app";
import { startLink } from "./device/link";
import { importPacked } from "./packed-script";

startLink();
Object.assign(globalThis, { importPacked });
render(<App />, document.getElementById("page") as HTMLElement);
