// saxen has no types of its own. These are the parts of it that are used.
declare module 'saxen' {
  interface Events {
    openTag: (name: string, attributes: () => Record<string, string>) => void;
    closeTag: (name: string) => void;
    text: (undecoded: string) => void;
    cdata: (text: string) => void;
    /** A declaration such as `<!DOCTYPE …>`. */
    attention: () => void;
    error: (error: Error) => void;
    warn: (error: Error) => void;
  }

  export class Parser {
    on<Name extends keyof Events>(name: Name, listener: Events[Name]): this;
    write(xml: string): this;
    end(): unknown;
  }
}
