/** The stretch of a kernel's stack between two marks. */
export class Frame {
  alive = true;

  check(): void {
    if (!this.alive) throw new Error("A kernel value was used after its scope ended");
  }
}

/** The lifetimes that both kernels share, and the host's allocator for the WASM one. */
export class Stack {
  /** The first free byte. */
  top = 0;
  private readonly frames = [new Frame()];

  get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  mark(): () => void {
    const { top } = this;
    const depth = this.frames.length;
    const frame = new Frame();
    this.frames.push(frame);
    return () => {
      if (!frame.alive) return;
      for (const ended of this.frames.splice(depth)) ended.alive = false;
      this.top = top;
    };
  }

  scope<T>(work: () => T): T {
    const release = this.mark();
    try {
      return work();
    } finally {
      release();
    }
  }
}
