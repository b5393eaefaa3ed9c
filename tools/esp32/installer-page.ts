import { VERSION } from "../../modules/board/version";

/** Tells our page from somebody else's. */
export const PAGE_MARK = '<meta name="generator" content="Pixelwire" />';

/** One button. It finds the chip by itself, and cannot tell the size of the flash. */
export interface Offer {
  readonly manifest: string;
  readonly flashMegabytes: number;
  readonly chips: readonly string[];
}

function offerHtml({ manifest, flashMegabytes, chips }: Offer): string {
  const names = chips.join(", ").replace(/[^\w ,-]/g, "");
  return `<section>
        <h2>Boards with ${flashMegabytes} MB of flash or more</h2>
        <p>${names}</p>
        <esp-web-install-button manifest="${manifest}">
          <button slot="activate">Install for ${flashMegabytes} MB</button>
          <p slot="unsupported" class="problem">This browser cannot use a USB cable. Open the page in Chrome or Edge, on a computer.</p>
          <p slot="not-allowed" class="problem">A browser uses a USB cable only for a page on https:// or on localhost. Serve this folder there.</p>
        </esp-web-install-button>
      </section>`;
}

export function installerPage(offers: readonly Offer[]): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    ${PAGE_MARK}
    <title>Install Pixelwire</title>
    <link rel="icon" href="data:," />
    <style>
      body { margin: 0; background: #0c0c11; font: 16px/1.5 system-ui, sans-serif; }
      main { max-width: 36rem; margin: 0 auto; padding: 2rem 1rem; color: #f3f1ed; }
      section { margin: 1rem 0; padding: 1rem 1.25rem; border: 1px solid #2b2b37; border-radius: 18px; background: #16161d; }
      h2 { margin: 0; font-size: 1.05rem; }
      li { margin: 0.4rem 0; }
      button { padding: 0.7rem 1.4rem; border: 0; border-radius: 12px; background: #ffc163; color: #211503; font: inherit; font-weight: 600; cursor: pointer; }
      .problem { color: #ff8f8f; }
      esp-web-install-button:not(:defined) { display: none; }
      main:has(esp-web-install-button:defined) .unloaded { display: none; }
    </style>
    <script type="module" src="esp-web-tools/install-button.js"></script>
  </head>
  <body>
    <main>
      <h1>Install Pixelwire ${VERSION}</h1>
      <ol>
        <li>Plug the board into this computer, with a USB cable that carries data.</li>
        <li>Press the button below, and choose the board's port. If the board does not answer, hold its BOOT button while you plug it in.</li>
        <li>When it is installed, choose your Wi-Fi network, and then visit the device to set its password and its LEDs.</li>
      </ol>
      ${offers.map(offerHtml).join("\n      ")}
      <p class="problem unloaded">The installer has not loaded. This page must come from a web server, and cannot be opened as a file.</p>
      <p>If no Wi-Fi step appears, press the board's RESET button, and join the network that starts with Pixelwire- from a phone.</p>
    </main>
  </body>
</html>
`;
}
