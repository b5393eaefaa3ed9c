// Values that tools/build/steps/web.ts works out.

declare module "page:core" {
  /** Where the device serves the C core as WebAssembly. */
  const path: string;
  export default path;
}

declare module "page:api" {
  /** What `pixelwire/pattern` exports. */
  const entries: readonly { name: string; kind: string; owner?: string; signature: string; help: string }[];
  export default entries;
}

declare module "page:editor-styles" {
  const css: string;
  export default css;
}
