// The types of the global that a page's own scripts use. docs/javascript.md is the guide.

interface ActorReactiveHook<E extends Element = any, Data = any> {
  mount?(element: E, data: Data): void;
  update?(element: E, data: Data): void;
  stop?(element: E): void;
}

declare const ActorReactive: {
  /** Registers what `element.Hook(name)` refers to. */
  hook(name: string, hook: ActorReactiveHook): void;

  /** What `Tab.CallAsync` can call, by name. */
  functions: Record<string, (argument: any) => unknown>;

  /** Calls a function of `Tab.Expose`. The timeout is in milliseconds. */
  call(name: string, argument?: unknown, timeout?: number): Promise<any>;
};
