const encoder = new TextEncoder();

/** Gathers output as UTF-8. */
export class ByteBuffer {
  length = 0;
  private bytes = new Uint8Array(1 << 16);

  write(text: string): void {
    this.reserve(3 * text.length);
    const { bytes } = this;
    let at = 0;
    // For the short ASCII texts that abound, a loop beats a call into the encoder.
    if (text.length < 128)
      for (let code = 0; at < text.length && code < 128; ) {
        code = text.charCodeAt(at);
        if (code < 128) bytes[this.length + at++] = code;
      }
    this.length += at;
    if (at < text.length) this.length += encoder.encodeInto(text.slice(at), bytes.subarray(this.length)).written;
  }

  copy(from: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes } = this;
    if (end - start > 128) bytes.set(from.subarray(start, end), this.length);
    else for (let at = start, to = this.length; at < end; ) bytes[to++] = from[at++];
    this.length += end - start;
  }

  /** Gives what has been written, in a buffer of its own, and starts again. */
  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.length + more));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}
