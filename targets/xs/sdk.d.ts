// The parts of the SDK that we use and @moddable/typings lacks.

/** The C function of that name. A function that only passes on `this` and its arguments compiles to it. */
declare function native(name: string): (this: unknown, ...values: unknown[]) => unknown;
/** A base class for objects that own C data, given the name of its destructor. */
declare function Native(destructor: string): new () => object;

declare module "embedded:storage/files" {
  export interface File {
    read(into: Uint8Array, position: number): number;
    write(bytes: Uint8Array, position: number): void;
    flush(): void;
    close(): void;
  }
  export interface Directory {
    openFile(options: { path: string; mode?: "r" | "r+" | "w+" }): File;
    openDirectory(options: { path: string }): Directory;
    createDirectory(path: string): boolean;
    status(path: string): { readonly size: number; isFile(): boolean };
    scan(path?: string): Iterable<string>;
    move(from: string, to: string): void;
    delete(path: string): boolean;
  }
  const root: Directory;
  export default root;
}
